/** Describes the difference between two pictures, as regions of pixels and moves. */
@NullMarked
package org.casement.picture.change;

import org.jspecify.annotations.NullMarked;
