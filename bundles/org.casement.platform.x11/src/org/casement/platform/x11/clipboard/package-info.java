/** The CLIPBOARD selection, as the ICCCM describes it. */
@NullMarked
package org.casement.platform.x11.clipboard;

import org.jspecify.annotations.NullMarked;
