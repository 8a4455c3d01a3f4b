/** Carries both lanes over a direct WebRTC connection. */
@NullMarked
package org.casement.transport.webrtc;

import org.jspecify.annotations.NullMarked;
