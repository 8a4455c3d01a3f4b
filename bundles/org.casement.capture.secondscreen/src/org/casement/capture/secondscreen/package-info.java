/** Adds a virtual monitor beside the real ones, through RandR, and shares it. */
@NullMarked
package org.casement.capture.secondscreen;

import org.jspecify.annotations.NullMarked;
