/** The workbench application. */
@NullMarked
package org.casement.workbench;

import org.jspecify.annotations.NullMarked;
