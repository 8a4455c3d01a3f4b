/** The X11 requests that several features need, through XCB. It knows nothing of rooms. */
@NullMarked
package org.casement.xcb;

import org.jspecify.annotations.NullMarked;
