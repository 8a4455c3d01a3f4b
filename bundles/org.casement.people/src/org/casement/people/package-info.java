/** Presence and calls between workbenches. */
@NullMarked
package org.casement.people;

import org.jspecify.annotations.NullMarked;
