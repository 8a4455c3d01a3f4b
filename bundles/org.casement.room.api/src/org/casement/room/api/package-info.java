/**
 * The room model for plug-ins, which follows Twilio Video. A {@link org.casement.room.api.Room} has
 * one local and several remote participants. Each participant has publications, and a remote
 * publication has a track while it is subscribed to.
 *
 * <p>Any thread may call any method, and none blocks: a getter returns the state at that moment,
 * and a command takes effect asynchronously. Only reading and writing the streams of an {@link
 * org.casement.room.api.Offer} block.
 *
 * <p>Plug-ins implement only the listeners, and must remove them when they stop. Listeners are
 * called one at a time and in order, and the model does not change during a call. An exception from
 * a listener is logged, and a listener that takes two seconds is removed.
 */
@NullMarked
package org.casement.room.api;

import org.jspecify.annotations.NullMarked;
