/** The data folder, and the settings and the log that are kept in it. */
@NullMarked
package org.casement.storage;

import org.jspecify.annotations.NullMarked;
