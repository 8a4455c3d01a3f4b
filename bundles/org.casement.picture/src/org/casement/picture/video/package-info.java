/** The publisher's state for the video lane: each run's rectangle, frame size and timing. */
@NullMarked
package org.casement.picture.video;

import org.jspecify.annotations.NullMarked;
