/*
 * Keeps a script's connections in the order that it made them. A connection's first request
 * waits until the older connections that have stopped writing have been carried out.
 */
#pragma once

#include "server/server.h"

/* Starts the connections whose turn has come, up to the first that must still wait. */
void order_admit_queued(struct server *server);
