/** The handlers behind the menus, the toolbar and the keyboard shortcuts. */
@NullMarked
package org.casement.workbench.handlers;

import org.jspecify.annotations.NullMarked;
