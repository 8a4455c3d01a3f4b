/**
 * The API for carrying media between participants.
 *
 * <p>A {@link org.casement.transport.Transport} creates one {@link
 * org.casement.transport.Connection} for each subscription, much like a WebRTC peer connection with
 * one track. A {@link org.casement.transport.Forwarder} is the client of a media server (SFU), on
 * which it opens a {@link org.casement.transport.Conference} for each room.
 *
 * <p>A picture travels on two lanes: the <i>exact lane</i> is lossless updates sent as reliable
 * messages, and the <i>video lane</i> is a video track for areas that move too much for that.
 */
@NullMarked
package org.casement.transport;

import org.jspecify.annotations.NullMarked;
