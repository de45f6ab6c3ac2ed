/* What differs between the systems that the programs run on: where files are, and what to type. */
#pragma once

enum remedy {
	REMEDY_START,
	REMEDY_RESTART,
	REMEDY_RELOAD,
	REMEDY_SEE_STATUS,
	REMEDY_SEE_LOG,
	REMEDY_JOIN_GROUP,
	REMEDY_ALLOW_INPUT,
	REMEDY_COUNT,
};

/* The end of a message, such as "run sudo systemctl reload oleddisplayd". */
const char *host_remedy(enum remedy remedy);

/* The top folder of the bundle that this program is part of, or NULL if it is not. */
const char *host_bundle(void);

/* A bundle has its own, for a system where it is not installed and /etc has none. */
const char *host_config_folder(void);
