/** The dialogs, other than the preferences. */
@NullMarked
package org.casement.workbench.dialogs;

import org.jspecify.annotations.NullMarked;
