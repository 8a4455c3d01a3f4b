/** Remote control through the portal's RemoteDesktop interface. */
@NullMarked
package org.casement.platform.wayland.input;

import org.jspecify.annotations.NullMarked;
