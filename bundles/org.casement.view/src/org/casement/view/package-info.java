/** The API by which a plug-in adds a view to the workbench. */
@NullMarked
package org.casement.view;

import org.jspecify.annotations.NullMarked;
