/** Receives a video stream from PipeWire, in shared memory. */
@NullMarked
package org.casement.platform.wayland.pipewire;

import org.jspecify.annotations.NullMarked;
