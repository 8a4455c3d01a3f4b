/**
 * The platform services of an X11 desktop. Each but the idle inhibitor has a package of its own.
 */
@NullMarked
package org.casement.platform.x11;

import org.jspecify.annotations.NullMarked;
