/** Offers the browser viewer's files to signaling backends. */
@NullMarked
package org.casement.viewer;

import org.jspecify.annotations.NullMarked;
