/** Sound through PulseAudio, or through PipeWire's replacement for it. */
@NullMarked
package org.casement.capture.audio.pulse;

import org.jspecify.annotations.NullMarked;
