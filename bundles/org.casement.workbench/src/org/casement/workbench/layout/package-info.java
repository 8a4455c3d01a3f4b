/** Stores how the user has arranged the parts. The rest of the e4 model is not stored. */
@NullMarked
package org.casement.workbench.layout;

import org.jspecify.annotations.NullMarked;
