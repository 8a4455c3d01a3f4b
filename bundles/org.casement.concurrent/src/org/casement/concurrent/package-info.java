/** Named threads, and time limits for calls into code that may hang, such as a plug-in's. */
@NullMarked
package org.casement.concurrent;

import org.jspecify.annotations.NullMarked;
