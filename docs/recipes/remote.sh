#!/bin/sh
# remote.sh SOCKET [SSH OPTION]... HOST: offers another host's display at a local socket, until
# it is stopped. The user on that host must be in the group oled.
local_socket=$1
shift
exec ssh -N -o ExitOnForwardFailure=yes -o StreamLocalBindUnlink=yes \
	-L "$local_socket:${REMOTE_SOCKET:-/run/oleddisplayd.sock}" "$@"
