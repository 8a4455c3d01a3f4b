/**
 * The presenter's bar and the outline, which show on the desktop while the workbench is behind
 * other programs. Start at {@link org.casement.workbench.bar.PresenterBar}.
 */
@NullMarked
package org.casement.workbench.bar;

import org.jspecify.annotations.NullMarked;
