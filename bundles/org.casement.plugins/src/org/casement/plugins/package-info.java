/** Installs, updates and removes plug-ins while the product runs. */
@NullMarked
package org.casement.plugins;

import org.jspecify.annotations.NullMarked;
