/** A folder of images as a source. */
@NullMarked
package org.casement.capture.slides;

import org.jspecify.annotations.NullMarked;
