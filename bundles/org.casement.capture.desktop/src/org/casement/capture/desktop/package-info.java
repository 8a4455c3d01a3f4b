/** Captures screens and windows on Windows, macOS and Wayland through webrtc-java. */
@NullMarked
package org.casement.capture.desktop;

import org.jspecify.annotations.NullMarked;
