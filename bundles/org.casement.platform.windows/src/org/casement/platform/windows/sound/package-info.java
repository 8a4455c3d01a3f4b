/** System audio through WASAPI loopback. */
@NullMarked
package org.casement.platform.windows.sound;

import org.jspecify.annotations.NullMarked;
