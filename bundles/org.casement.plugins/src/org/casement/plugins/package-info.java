/**
 * The service that installs, updates and removes plug-ins while the product runs. Its
 * implementation is in the subpackages {@code store}, {@code fetch}, {@code catalogue}, {@code
 * loader} and {@code manager}, each of which uses only those named before it.
 */
@NullMarked
package org.casement.plugins;

import org.jspecify.annotations.NullMarked;
