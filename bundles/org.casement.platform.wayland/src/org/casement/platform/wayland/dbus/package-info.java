/** A small client of the session's D-Bus, on GLib's GDBus. */
@NullMarked
package org.casement.platform.wayland.dbus;

import org.jspecify.annotations.NullMarked;
