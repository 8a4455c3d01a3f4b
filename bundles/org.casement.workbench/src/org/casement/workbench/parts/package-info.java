/** The built-in views, which e4 calls parts. */
@NullMarked
package org.casement.workbench.parts;

import org.jspecify.annotations.NullMarked;
