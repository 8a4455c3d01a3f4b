/** Turns captured frames into exact updates and video, as suits each viewer. */
@NullMarked
package org.casement.picture;

import org.jspecify.annotations.NullMarked;
