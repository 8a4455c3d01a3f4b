/** The commands that run with no window. */
@NullMarked
package org.casement.cli;

import org.jspecify.annotations.NullMarked;
