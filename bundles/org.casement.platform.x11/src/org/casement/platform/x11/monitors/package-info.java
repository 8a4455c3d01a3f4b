/** Adds virtual monitors beside the real ones, through RandR. */
@NullMarked
package org.casement.platform.x11.monitors;

import org.jspecify.annotations.NullMarked;
