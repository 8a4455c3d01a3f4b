/** What a bundle implements to offer screens, windows or other pictures for sharing. */
@NullMarked
package org.casement.capture;

import org.jspecify.annotations.NullMarked;
