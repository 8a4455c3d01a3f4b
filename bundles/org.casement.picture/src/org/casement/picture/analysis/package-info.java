/** Compares frames to find changed pixels, scrolling, sustained motion and photographs. */
@NullMarked
package org.casement.picture.analysis;

import org.jspecify.annotations.NullMarked;
