/** DXGI desktop duplication, which reads a monitor and tells what has changed. */
@NullMarked
package org.casement.platform.windows.duplication;

import org.jspecify.annotations.NullMarked;
