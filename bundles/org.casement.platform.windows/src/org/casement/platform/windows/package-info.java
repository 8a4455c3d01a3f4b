/**
 * The platform services of Windows. Its desktop coordinates start at the primary monitor and may be
 * negative; the API's screen coordinates start at the top left corner of all monitors.
 */
@NullMarked
package org.casement.platform.windows;

import org.jspecify.annotations.NullMarked;
