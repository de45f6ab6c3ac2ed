#include "monitor/pages.h"

#include <string.h>
#include <time.h>

#define TEXT_SIZE 48
#define QUIETEST_TRAFFIC_SCALE 10000.0 /* so that an idle link looks idle */
#define COOL 20
#define HOT 90

static double latest(const struct trend *trend)
{
	return trend->values[trend->count - 1];
}

/* At most four characters: 812M, 3.7G. */
static const char *format_bytes(char out[TEXT_SIZE], double bytes)
{
	const char *unit = "BKMGTPE";

	for (; bytes >= 999.5 && unit[1]; unit++)
		bytes /= KIB;
	snprintf(out, TEXT_SIZE, "%.*f%c", bytes < 9.95 && *unit != 'B', bytes, *unit);
	return out;
}

static const char *format_share(char out[TEXT_SIZE], struct usage usage)
{
	if (usage.total <= 0)
		return "?";
	snprintf(out, TEXT_SIZE, "%.0f%%", 100 * usage.used / usage.total);
	return out;
}

static const char *format_usage(char out[TEXT_SIZE], struct usage usage)
{
	char used[TEXT_SIZE], total[TEXT_SIZE];

	if (usage.total <= 0)
		return "?";
	snprintf(out, TEXT_SIZE, "%s/%s", format_bytes(used, usage.used),
		 format_bytes(total, usage.total));
	return out;
}

static void draw_address(struct sheet *sheet, struct figures *figures)
{
	figures_read_addresses(figures);
	sheet_heading(sheet, "home", figures->host, "");
	sheet->align = "center";
	if (figures->address_count == 0)
		sheet_banner(sheet, "No network", MIN(sheet->room.h, 40));
	/* The first is the one that people come for. */
	if (figures->address_count > 0 && strchr(figures->addresses[0], '.') && sheet->room.w >= 96)
		sheet_banner(sheet, figures->addresses[0],
			     figures->address_count > 1 ? CLAMP(sheet->room.h - 8, 8, 24)
							: sheet->room.h);
	else if (figures->address_count > 0)
		sheet_line(sheet, figures->addresses[0], 13);
	for (size_t i = 1; i < figures->address_count; i++)
		sheet_line(sheet, figures->addresses[i], 10);
}

static void draw_load(struct sheet *sheet, struct figures *figures)
{
	char share[TEXT_SIZE] = "?", load[TEXT_SIZE] = "", degrees[TEXT_SIZE] = "";

	figures_read_cpu(figures);
	figures_read_temperature(figures);
	if (figures->cpu.count > 0)
		snprintf(share, sizeof(share), "%.0f%%", latest(&figures->cpu));
	if (figures->load_average >= 0)
		snprintf(load, sizeof(load), "%s%.2f", sheet->room.w >= 60 ? "load " : "",
			 figures->load_average);
	if (figures->temperature.count > 0)
		snprintf(degrees, sizeof(degrees), "%.0f°C", latest(&figures->temperature));
	sheet_heading(sheet, "cpu", "CPU", share);
	sheet_pair(sheet, load, degrees);
	sheet_graph(sheet, &figures->cpu, 0, 100);
}

static void draw_temperature(struct sheet *sheet, struct figures *figures)
{
	char degrees[TEXT_SIZE] = "";

	figures_read_temperature(figures);
	if (figures->temperature.count > 0)
		snprintf(degrees, sizeof(degrees), "%.1f°C", latest(&figures->temperature));
	sheet_heading(sheet, "temperature", "Temp", degrees);
	if (figures->temperature.count > 0)
		sheet_graph(sheet, &figures->temperature, COOL, HOT);
	else
		sheet_banner(sheet, "No sensor", MIN(sheet->room.h, 40));
}

static void draw_memory(struct sheet *sheet, struct figures *figures)
{
	int row = sheet_row_height(sheet);
	char text[TEXT_SIZE];

	figures_read_memory(figures);
	sheet_heading(sheet, "memory", "Memory", format_share(text, figures->memory));
	if (sheet->room.h >= 2 * row)
		sheet_pair(sheet, "RAM", format_usage(text, figures->memory));
	sheet_bar(sheet, figures->memory, row);
	if (figures->swap.total > 0 && sheet_pair(sheet, "Swap", format_usage(text, figures->swap)))
		sheet_bar(sheet, figures->swap, row);
}

static struct usage fullest(const struct figures *figures)
{
	struct usage most = { 0 };

	for (size_t i = 0; i < figures->disk_count; i++) {
		struct usage usage = figures->disks[i].usage;

		if (usage.total > 0 && usage.used * most.total >= most.used * usage.total)
			most = usage;
	}
	return most;
}

/* The heading has the fullest, so that it is seen even where its row is not. */
static void draw_disks(struct sheet *sheet, struct figures *figures)
{
	int row = sheet_row_height(sheet);
	char text[TEXT_SIZE];
	bool has_bars;

	figures_read_disks(figures);
	sheet_heading(sheet, "disk", figures->disk_count > 1 ? "Disks" : "Disk",
		      format_share(text, fullest(figures)));
	has_bars = sheet->room.h >= (int)figures->disk_count * 2 * row - 2;
	for (size_t i = 0; i < figures->disk_count; i++) {
		const struct disk *disk = &figures->disks[i];
		bool has_sizes = has_bars || sheet->room.w >= 96;

		if (sheet_pair(sheet, disk->name,
			       (has_sizes ? format_usage : format_share)(text, disk->usage)) &&
		    has_bars)
			sheet_bar(sheet, disk->usage, row);
	}
}

static void draw_traffic(struct sheet *sheet, struct figures *figures)
{
	const char *per_second = sheet->room.w >= 90 ? "/s" : "";
	char bytes[TEXT_SIZE], down[TEXT_SIZE], up[TEXT_SIZE];
	double peak = QUIETEST_TRAFFIC_SCALE;

	figures_read_traffic(figures, clock_monotonic());
	sheet_heading(sheet, "network", figures->link[0] ? figures->link : "Traffic", "");
	if (!figures->link[0]) {
		sheet_banner(sheet, "No network", MIN(sheet->room.h, 40));
		return;
	}
	snprintf(down, sizeof(down), "↓%s%s", format_bytes(bytes, figures->receiving), per_second);
	snprintf(up, sizeof(up), "↑%s%s", format_bytes(bytes, figures->sending), per_second);
	for (size_t i = 0; i < figures->traffic.count; i++)
		peak = MAX(peak, figures->traffic.values[i]);
	sheet_pair(sheet, down, up);
	sheet_graph(sheet, &figures->traffic, 0, peak);
}

static void draw_clock(struct sheet *sheet, struct figures *figures)
{
	bool is_tall = sheet->room.h > sheet->room.w, has_date = sheet->room.h >= 24;
	int date_height = is_tall ? sheet->room.h / 3 : sheet->room.h / 4;
	char time_of_day[TEXT_SIZE] = "", date[TEXT_SIZE] = "";
	time_t now = (time_t)(clock_wall() / SEC);
	struct tm local;

	(void)figures;
	tzset();
	if (localtime_r(&now, &local)) {
		strftime(time_of_day, sizeof(time_of_day), is_tall ? "%H\n%M" : "%H:%M", &local);
		strftime(date, sizeof(date), "%a %-d %b", &local);
	}
	sheet_banner(sheet, time_of_day, sheet->room.h - (has_date ? date_height : 0));
	sheet_banner(sheet, date, sheet->room.h);
}

void page_draw(enum page page, struct sheet *sheet, struct figures *figures)
{
	static void (*const painters[PAGE_COUNT])(struct sheet *sheet, struct figures *figures) = {
		[PAGE_ADDRESS] = draw_address,
		[PAGE_LOAD] = draw_load,
		[PAGE_TEMPERATURE] = draw_temperature,
		[PAGE_MEMORY] = draw_memory,
		[PAGE_DISKS] = draw_disks,
		[PAGE_TRAFFIC] = draw_traffic,
		[PAGE_CLOCK] = draw_clock,
	};

	painters[page](sheet, figures);
}
