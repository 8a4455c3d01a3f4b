/**
 * Computes network quality levels from measurements. It has no threads, and callers pass the time
 * in.
 */
@NullMarked
package org.casement.quality;

import org.jspecify.annotations.NullMarked;
