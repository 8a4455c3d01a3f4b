/** Exact capture of monitors, regions and windows. */
@NullMarked
package org.casement.platform.windows.capture;

import org.jspecify.annotations.NullMarked;
