/**
 * Decides which of a program's windows are in a picture, and puts that together. Nothing here
 * touches the desktop or reads the clock.
 */
@NullMarked
package org.casement.screens.windows;

import org.jspecify.annotations.NullMarked;
