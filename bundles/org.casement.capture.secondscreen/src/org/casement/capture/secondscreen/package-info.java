/** A virtual monitor beside the real ones, through RandR. */
@NullMarked
package org.casement.capture.secondscreen;

import org.jspecify.annotations.NullMarked;
