/** Sound through Java Sound, on Windows and macOS. */
@NullMarked
package org.casement.capture.audio.javasound;

import org.jspecify.annotations.NullMarked;
