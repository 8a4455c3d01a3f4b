/**
 * Encodes the picture for one subscriber whose link is the limit, using all that this subscriber
 * has been sent before. It spends processor time to save bytes.
 */
@NullMarked
package org.casement.picture.history;

import org.jspecify.annotations.NullMarked;
