/** Remote control through SendInput. */
@NullMarked
package org.casement.platform.windows.input;

import org.jspecify.annotations.NullMarked;
