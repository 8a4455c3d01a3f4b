/** Injects a guest's input through XTEST, and keeps it inside the shared picture. */
@NullMarked
package org.casement.platform.x11.input;

import org.jspecify.annotations.NullMarked;
