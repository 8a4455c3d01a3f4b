/** The workbench's own views as sources. */
@NullMarked
package org.casement.capture.view;

import org.jspecify.annotations.NullMarked;
