/**
 * The relay server. It serves the viewer, and forwards encrypted frames between hosts and guests.
 */
@NullMarked
package org.casement.signaling.relay.server;

import org.jspecify.annotations.NullMarked;
