/** What a bundle implements to carry sealed bytes between a host and its guests. */
@NullMarked
package org.casement.signaling;

import org.jspecify.annotations.NullMarked;
