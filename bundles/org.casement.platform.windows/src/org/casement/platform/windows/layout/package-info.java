/** Where windows are, and where they may have been. */
@NullMarked
package org.casement.platform.windows.layout;

import org.jspecify.annotations.NullMarked;
