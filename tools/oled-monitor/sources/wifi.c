/* The signal and the name of the Wi-Fi network. A driver may have to ask its chip, which is slow.
 */
#include <linux/genetlink.h>
#include <linux/nl80211.h>
#include <math.h>
#include <net/if.h>
#include <string.h>

#include "oled-monitor/sources/netlink.h"
#include "oled-monitor/sources/source.h"

#define WORST_DBM (-100)
#define BEST_DBM (-50)
#define MAX_WIFI_LINKS 8
#define MAX_NAME_LENGTH 32
#define LOOK_AGAIN_AFTER MINUTE

struct search {
	const char *wanted; /* a link's name; empty for any */
	uint16_t family;
	size_t count;
	struct {
		uint32_t index;
		char network[MAX_NAME_LENGTH + 1];
	} links[MAX_WIFI_LINKS];
	double dbm; /* NAN until a link has a signal */
};

static const struct nlattr *find(const struct nlmsghdr *message, uint16_t type, size_t size)
{
	return netlink_find(message, sizeof(struct genlmsghdr), type, size);
}

static void start_request(union netlink_request *request, uint16_t family, uint8_t command,
			  bool wants_all)
{
	struct genlmsghdr *header = netlink_start(request, family, wants_all, sizeof(*header));

	*header = (struct genlmsghdr){ .cmd = command, .version = 1 };
}

static int take_family(const struct nlmsghdr *message, void *context)
{
	const struct nlattr *id = find(message, CTRL_ATTR_FAMILY_ID, sizeof(uint16_t));
	const struct nlattr *name = find(message, CTRL_ATTR_FAMILY_NAME, sizeof(NL80211_GENL_NAME));

	if (id && name &&
	    strncmp(mnl_attr_get_str(name), NL80211_GENL_NAME, sizeof(NL80211_GENL_NAME)) == 0)
		((struct search *)context)->family = mnl_attr_get_u16(id);
	return MNL_CB_OK;
}

/* An access point's stations are other people's devices. */
static int take_link(const struct nlmsghdr *message, void *context)
{
	const struct nlattr *index = find(message, NL80211_ATTR_IFINDEX, sizeof(uint32_t));
	const struct nlattr *type = find(message, NL80211_ATTR_IFTYPE, sizeof(uint32_t));
	const struct nlattr *network = find(message, NL80211_ATTR_SSID, 1);
	struct search *search = context;

	if (!index || !type || mnl_attr_get_u32(type) == NL80211_IFTYPE_AP ||
	    search->count == MAX_WIFI_LINKS ||
	    (search->wanted[0] && if_nametoindex(search->wanted) != mnl_attr_get_u32(index)))
		return MNL_CB_OK;
	search->links[search->count].index = mnl_attr_get_u32(index);
	if (network)
		snprintf(search->links[search->count].network, sizeof(search->links->network),
			 "%.*s", mnl_attr_get_payload_len(network), mnl_attr_get_str(network));
	search->count++;
	return MNL_CB_OK;
}

static int take_station(const struct nlmsghdr *message, void *context)
{
	const struct nlattr *signal = netlink_find_nested(find(message, NL80211_ATTR_STA_INFO, 0),
							  NL80211_STA_INFO_SIGNAL, 1);

	if (signal && (int8_t)mnl_attr_get_u8(signal) < 0)
		((struct search *)context)->dbm = (int8_t)mnl_attr_get_u8(signal);
	return MNL_CB_OK;
}

/* Asking for the family by its name would have the kernel load Wi-Fi's modules on any machine. */
static void ask_nl80211(struct search *search, struct probe *probe)
{
	union netlink_request request;

	start_request(&request, GENL_ID_CTRL, CTRL_CMD_GETFAMILY, true);
	netlink_ask(NETLINK_GENERIC, &request, take_family, search);
	start_request(&request, search->family, NL80211_CMD_GET_INTERFACE, true);
	if (search->family > 0)
		netlink_ask(NETLINK_GENERIC, &request, take_link, search);
	for (size_t i = 0; i < search->count && isnan(search->dbm); i++) {
		start_request(&request, search->family, NL80211_CMD_GET_STATION, true);
		mnl_attr_put_u32(&request.header, NL80211_ATTR_IFINDEX, search->links[i].index);
		netlink_ask(NETLINK_GENERIC, &request, take_station, search);
		snprintf(probe->found, sizeof(probe->found), "%s", search->links[i].network);
	}
}

/* A line is "NAME: STATUS QUALITY. LEVEL. ...". The level is 0 if there is no connection. */
static void read_wireless_file(struct search *search, const struct machine *machine)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };
	char path[PROBE_PATH_SIZE], *rest, *line;

	snprintf(path, sizeof(path), "%s/proc/net/wireless", machine->root);
	buffer_read_file(&text, path, 16 * KIB);
	for (rest = text.data; isnan(search->dbm) && (line = strsep(&rest, "\n"));) {
		const char *name = strsep(&line, ":");
		double level;

		name += strspn(name, " ");
		if (!line || (search->wanted[0] && strcmp(name, search->wanted) != 0))
			continue;
		search->count++;
		(void)strtoul(line, &line, 16);
		(void)strtod(line, &line);
		level = strtod(line, NULL);
		/* Old drivers write it as a byte with no sign. */
		if (level > INT8_MAX)
			level -= UINT8_MAX + 1;
		if (level < 0 && level > INT8_MIN)
			search->dbm = level;
	}
}

void read_wifi(struct probe *probe)
{
	struct search search = { .wanted = probe->argument, .dbm = NAN };

	if (probe->is_quick && !probe_should_look_again(probe))
		return;
	probe->found[0] = '\0';
	if (!probe->machine->root[0])
		ask_nl80211(&search, probe);
	if (isnan(search.dbm))
		read_wireless_file(&search, probe->machine);
	probe_look_again_in(probe, LOOK_AGAIN_AFTER, search.count == 0 && !probe->machine->root[0]);
	if (isnan(search.dbm))
		reading_set_absent(&probe->reading, "No Wi-Fi", "%s", "");
	else
		reading_set_percent(&probe->reading, search.dbm - WORST_DBM, BEST_DBM - WORST_DBM);
}

void derive_wifi_name(struct reading *reading, const struct probe *wifi)
{
	reading_set(reading, NAN, "%s", wifi->found);
}
