/** Network quality levels from measurements. Pure: no threads, and the time is passed in. */
@NullMarked
package org.casement.quality;

import org.jspecify.annotations.NullMarked;
