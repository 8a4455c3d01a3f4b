/** Leaves the presenter's bar out of captures, and gives it a shortcut. */
@NullMarked
package org.casement.platform.windows.panel;

import org.jspecify.annotations.NullMarked;
