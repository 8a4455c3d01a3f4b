/** The strings that the user sees. */
@NullMarked
package org.casement.workbench.text;

import org.jspecify.annotations.NullMarked;
