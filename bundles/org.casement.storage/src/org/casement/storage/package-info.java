/** The data folder and the settings kept in it. */
@NullMarked
package org.casement.storage;

import org.jspecify.annotations.NullMarked;
