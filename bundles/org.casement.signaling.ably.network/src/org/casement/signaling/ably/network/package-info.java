/**
 * A network engine for Ably's SDK, on Java's own WebSocket client. Unlike the SDK's engines, it
 * follows Casement's proxy rules and needs no further library.
 */
@NullMarked
package org.casement.signaling.ably.network;

import org.jspecify.annotations.NullMarked;
