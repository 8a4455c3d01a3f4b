/** The desktop portal's ScreenCast and RemoteDesktop interfaces. */
@NullMarked
package org.casement.platform.wayland.portal;

import org.jspecify.annotations.NullMarked;
