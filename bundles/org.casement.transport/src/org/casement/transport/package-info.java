/** What a bundle implements to carry a picture to one participant. */
@NullMarked
package org.casement.transport;

import org.jspecify.annotations.NullMarked;
