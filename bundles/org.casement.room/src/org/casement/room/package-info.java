/**
 * Opens and joins rooms. {@link org.casement.room.Rooms} is the service to start from, and returns
 * a handle on each room.
 *
 * <p>Each subpackage uses only those before it: model, protocol, loop, source, tools, subscription,
 * hub, media, participant, session, host and guest. {@code PackageLayersTest} has the exact rules.
 */
@NullMarked
package org.casement.room;

import org.jspecify.annotations.NullMarked;
