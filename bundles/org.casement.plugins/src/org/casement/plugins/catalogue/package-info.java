/** Lists what can be installed, from the product's own repository and the user's. */
@NullMarked
package org.casement.plugins.catalogue;

import org.jspecify.annotations.NullMarked;
