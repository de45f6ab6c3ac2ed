#include "daemon/report.h"

#include <sys/utsname.h>
#include <systemd/sd-daemon.h>

#include "build_facts.h"
#include "util/log.h"
#include "util/utf8.h"

/* A line break in a device's name would start another message to systemd. */
PRINTF(1, 2) static void notify_status(const char *format, ...)
{
	char status[KIB];
	va_list arguments;

	va_start(arguments, format);
	utf8_format_printable(status, sizeof(status), format, arguments);
	va_end(arguments);
	sd_notifyf(false, "STATUS=%s", status);
}

void report_configuration(const struct config *config)
{
	const struct panel *panel = &config->screen.panel;
	const struct bus_config *bus = &config->screen.bus;
	struct utsname kernel;

	log_set_debug(config->debug);
	if (!config->debug || uname(&kernel) < 0)
		return;
	log_debug("version " PROJECT_VERSION " on Linux %s, %s", kernel.release, kernel.machine);
	log_debug("panel %s: %s, %dx%d from column %d, %s VCC", panel->name,
		  panel->controller->name, panel->width, panel->height, panel->column_offset,
		  panel->external_vcc ? "external" : "internal");
	log_debug("bus %s: device \"%s\", address 0x%02x, spi_speed %d Hz", bus_names[bus->kind],
		  bus->device, bus->address, bus->spi_speed);
}

void report_update(struct report *report, const struct screen *screen)
{
	const struct display *display = screen->display;
	const char *dark = screen_why_dark(screen);
	const char *bus =
		display->bus->path[0] ? display->bus->path : bus_names[display->bus->config.kind];
	bool online = display_is_online(display);

	if (display->hint && display->hint != report->hint)
		log_warning("%s", display->hint);
	report->hint = display->hint;

	/* Until the panel has answered or failed to, there is nothing to tell. */
	if ((online && display->reached == 0) ||
	    (display->fault.code == report->fault && dark == report->darkness))
		return;
	if (display->fault.code != report->fault) {
		if (online)
			log_info("%s is online, on %s", display->panel.name, bus);
		else
			log_warning("offline: %s", display->fault.text);
	}
	if (online)
		notify_status("%s on %s%s%s", display->panel.name, bus, dark ? ", dark: " : "",
			      dark ? dark : "");
	else
		notify_status("Offline: %s", display->fault.text);
	report->has_had_panel |= online;
	report->fault = display->fault.code;
	report->darkness = dark;
}
