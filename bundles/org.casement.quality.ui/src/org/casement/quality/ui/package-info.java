/** Signal bars and the Network Quality view, made with the public API alone. */
@NullMarked
package org.casement.quality.ui;

import org.jspecify.annotations.NullMarked;
