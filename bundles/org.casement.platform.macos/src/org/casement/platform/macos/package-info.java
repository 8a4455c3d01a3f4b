/** The platform services of macOS. */
@NullMarked
package org.casement.platform.macos;

import org.jspecify.annotations.NullMarked;
