/** The views and the controls in the window's trim. */
@NullMarked
package org.casement.workbench.parts;

import org.jspecify.annotations.NullMarked;
