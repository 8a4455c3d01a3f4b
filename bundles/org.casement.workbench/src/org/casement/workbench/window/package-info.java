/** The main window around the parts: its title, the sharing banner and the status line. */
@NullMarked
package org.casement.workbench.window;

import org.jspecify.annotations.NullMarked;
