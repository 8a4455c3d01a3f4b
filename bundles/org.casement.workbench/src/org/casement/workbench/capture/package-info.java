/**
 * Sharing the workbench itself: offering a view as a source, and hiding its secrets from guests.
 */
@NullMarked
package org.casement.workbench.capture;

import org.jspecify.annotations.NullMarked;
