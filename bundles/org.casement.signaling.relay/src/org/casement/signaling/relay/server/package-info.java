/** The relay itself: it serves the viewer, and forwards sealed bytes between hosts and guests. */
@NullMarked
package org.casement.signaling.relay.server;

import org.jspecify.annotations.NullMarked;
