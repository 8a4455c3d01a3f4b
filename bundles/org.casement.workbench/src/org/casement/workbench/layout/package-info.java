/** Stores how the user has arranged the parts, apart from the rest of the application model. */
@NullMarked
package org.casement.workbench.layout;

import org.jspecify.annotations.NullMarked;
