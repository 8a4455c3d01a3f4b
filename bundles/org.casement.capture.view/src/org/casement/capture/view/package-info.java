/** Captures the workbench's own views, so that they can be shared. */
@NullMarked
package org.casement.capture.view;

import org.jspecify.annotations.NullMarked;
