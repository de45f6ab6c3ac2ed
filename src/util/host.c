#include "util/host.h"

#include <libgen.h>
#include <limits.h>
#include <sys/auxv.h>

#include "build_facts.h"
#include "util/macro.h"

enum init_system {
	INIT_SYSTEMD,
	INIT_OPENRC,
	INIT_PROCD,
	INIT_OTHER,
	INIT_COUNT
};

static const char *const remedies[INIT_COUNT][REMEDY_COUNT] = {
	[INIT_SYSTEMD] = {
		[REMEDY_START] = "run sudo systemctl start oleddisplayd (or oleddisplayd@NAME)",
		[REMEDY_RESTART] = "run sudo systemctl restart oleddisplayd",
		[REMEDY_RELOAD] = "run sudo systemctl reload oleddisplayd",
		[REMEDY_SEE_STATUS] = "see systemctl status oleddisplayd",
		[REMEDY_SEE_LOG] = "see journalctl -u oleddisplayd",
		[REMEDY_JOIN_GROUP] = IS_BUNDLE ? "run sudo usermod -aG oled $USER"
						: "run sudo adduser $USER oled",
		[REMEDY_ALLOW_INPUT] = "run sudo udevadm trigger -s input",
	},
	[INIT_OPENRC] = {
		[REMEDY_START] = "as root, run rc-service oleddisplayd start",
		[REMEDY_RESTART] = "as root, run rc-service oleddisplayd restart",
		[REMEDY_RELOAD] = "as root, run rc-service oleddisplayd reload",
		[REMEDY_SEE_STATUS] = "see /var/log/oleddisplayd.log",
		[REMEDY_SEE_LOG] = "see /var/log/oleddisplayd.log",
		[REMEDY_JOIN_GROUP] = "have root add you to oled in /etc/group",
		[REMEDY_ALLOW_INPUT] = "as root, run rc-service oleddisplayd restart",
	},
	[INIT_PROCD] = {
		[REMEDY_START] = "as root, run /etc/init.d/oleddisplayd start",
		[REMEDY_RESTART] = "as root, run /etc/init.d/oleddisplayd restart",
		[REMEDY_RELOAD] = "as root, run /etc/init.d/oleddisplayd reload",
		[REMEDY_SEE_STATUS] = "see logread -e oleddisplayd",
		[REMEDY_SEE_LOG] = "see logread -e oleddisplayd",
		[REMEDY_JOIN_GROUP] = "have root add you to oled in /etc/group",
		[REMEDY_ALLOW_INPUT] = "as root, run /etc/init.d/oleddisplayd restart",
	},
	[INIT_OTHER] = {
		[REMEDY_START] = "start oleddisplayd as root",
		[REMEDY_RESTART] = "end oleddisplayd, and start it again",
		[REMEDY_RELOAD] = "as root, run killall -HUP oleddisplayd",
		[REMEDY_SEE_STATUS] = "see what oleddisplayd has printed",
		[REMEDY_SEE_LOG] = "see what oleddisplayd has printed",
		[REMEDY_JOIN_GROUP] = "have root list you in a group oled and restart the daemon",
		[REMEDY_ALLOW_INPUT] = "let the daemon's user read it",
	},
};

static bool exists(const char *path)
{
	return access(path, F_OK) == 0;
}

static enum init_system find_init_system(void)
{
	/* A bundle may run without having been installed, as it must on a read-only system. */
	if (IS_BUNDLE && !exists("/etc/systemd/system/oleddisplayd.service") &&
	    !exists("/etc/init.d/oleddisplayd"))
		return INIT_OTHER;
	if (exists("/run/openrc"))
		return INIT_OPENRC;
	if (exists("/etc/rc.common"))
		return INIT_PROCD;
	return exists("/bin/systemctl") || exists("/run/systemd/system") ? INIT_SYSTEMD
									 : INIT_OTHER;
}

const char *host_remedy(enum remedy remedy)
{
	return remedies[find_init_system()][remedy];
}

/* A variable would be inherited by the commands that we start, and /proc may not be mounted. */
const char *host_bundle(void)
{
	static char program[PATH_MAX];
	static const char *top;

	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	if (IS_BUNDLE && !top && realpath((const char *)getauxval(AT_EXECFN), program))
		top = dirname(dirname(program));
	return top;
}

const char *host_config_folder(void)
{
	static char own[PATH_MAX];

	if (!host_bundle() || exists(CONFIG_DIR))
		return CONFIG_DIR;
	snprintf(own, sizeof(own), "%s/etc", host_bundle());
	return own;
}
