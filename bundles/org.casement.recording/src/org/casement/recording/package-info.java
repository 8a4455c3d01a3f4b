/** Lets browsers record, and shows who is recording. */
@NullMarked
package org.casement.recording;

import org.jspecify.annotations.NullMarked;
