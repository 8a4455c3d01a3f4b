/** Shares a PDF or a folder of images as a slide show. */
@NullMarked
package org.casement.capture.slides;

import org.jspecify.annotations.NullMarked;
