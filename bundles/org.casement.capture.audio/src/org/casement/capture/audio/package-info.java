/** Microphone, system audio and playback. */
@NullMarked
package org.casement.capture.audio;

import org.jspecify.annotations.NullMarked;
