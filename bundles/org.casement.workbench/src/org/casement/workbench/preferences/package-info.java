/** The preferences dialog, over the settings that the command line reads too. */
@NullMarked
package org.casement.workbench.preferences;

import org.jspecify.annotations.NullMarked;
