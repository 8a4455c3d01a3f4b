/**
 * The room model for plug-ins: participants, their publications, and tracks.
 *
 * <p>Any thread may call any method. None blocks: a getter gives the state of that moment, and a
 * command takes effect a little later. Listeners are called one at a time and in order, while the
 * model stands still. One that throws is logged; one that takes two seconds is removed. A plug-in
 * removes its listeners when it stops. Only listeners are for plug-ins to implement.
 */
@NullMarked
package org.casement.room.api;

import org.jspecify.annotations.NullMarked;
