/** Records the microphone or system audio, and plays audio. */
@NullMarked
package org.casement.capture.audio;

import org.jspecify.annotations.NullMarked;
