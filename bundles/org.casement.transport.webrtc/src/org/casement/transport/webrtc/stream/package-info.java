/**
 * The packet stream: reliable, ordered messages over several unreliable paths, with its own pacing,
 * retransmission and parity. Nothing here reads a clock, starts a thread or calls WebRTC. Times are
 * in milliseconds, and rates in bytes per millisecond. See docs/protocol.md for the format.
 */
@NullMarked
package org.casement.transport.webrtc.stream;

import org.jspecify.annotations.NullMarked;
