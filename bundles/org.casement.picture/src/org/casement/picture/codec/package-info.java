/**
 * The exact lane's format: its encoder, its decoder, and the drawing of both lanes as one picture.
 */
@NullMarked
package org.casement.picture.codec;

import org.jspecify.annotations.NullMarked;
