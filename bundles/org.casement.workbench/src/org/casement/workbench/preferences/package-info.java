/** The preferences dialog and the theme. The command line reads the same settings. */
@NullMarked
package org.casement.workbench.preferences;

import org.jspecify.annotations.NullMarked;
