/** Lets browsers record, and shows who does. */
@NullMarked
package org.casement.recording;

import org.jspecify.annotations.NullMarked;
