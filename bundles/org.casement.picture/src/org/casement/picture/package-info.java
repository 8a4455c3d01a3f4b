/**
 * Turns captured frames into exact updates and video, as suits each subscriber, and back into a
 * picture.
 *
 * <p>A publisher starts at {@link org.casement.picture.Broadcast}. A frame goes from {@code
 * CapturePump} through {@code FrameDistributor} and {@code SharedPicture} to each {@code
 * SubscriberStream}. A subscriber starts at {@link org.casement.picture.Receiver}.
 *
 * <p>The subpackages are not exported, and none uses this package. {@code change} is the lowest;
 * {@code analysis} and {@code video} use it, and {@code codec} uses it and {@code analysis}.
 */
@NullMarked
package org.casement.picture;

import org.jspecify.annotations.NullMarked;
