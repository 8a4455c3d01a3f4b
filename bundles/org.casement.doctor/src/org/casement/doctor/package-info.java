/** Checks of what sharing needs. */
@NullMarked
package org.casement.doctor;

import org.jspecify.annotations.NullMarked;
