/**
 * The signaling backend {@code relay}, in which the host connects out to a server that its guests
 * can reach, and the WebSocket client with which a workbench joins rooms.
 */
@NullMarked
package org.casement.signaling.relay.client;

import org.jspecify.annotations.NullMarked;
