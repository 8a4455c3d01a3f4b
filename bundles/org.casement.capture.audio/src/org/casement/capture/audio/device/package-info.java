/** What the sound systems have in common, and streams that outlive their device. */
@NullMarked
package org.casement.capture.audio.device;

import org.jspecify.annotations.NullMarked;
