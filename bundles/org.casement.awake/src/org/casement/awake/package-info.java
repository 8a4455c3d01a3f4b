/** Holds off the screen saver while this process shares a picture. */
@NullMarked
package org.casement.awake;

import org.jspecify.annotations.NullMarked;
