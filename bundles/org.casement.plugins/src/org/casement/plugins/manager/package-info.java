/** Implements the {@code Plugins} service with the other packages. */
@NullMarked
package org.casement.plugins.manager;

import org.jspecify.annotations.NullMarked;
