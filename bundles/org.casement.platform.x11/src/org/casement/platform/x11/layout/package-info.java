/** Tracks where the windows and monitors are. */
@NullMarked
package org.casement.platform.x11.layout;

import org.jspecify.annotations.NullMarked;
