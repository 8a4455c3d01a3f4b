/** SWT controls and helpers that several parts and dialogs use. */
@NullMarked
package org.casement.workbench.widgets;

import org.jspecify.annotations.NullMarked;
