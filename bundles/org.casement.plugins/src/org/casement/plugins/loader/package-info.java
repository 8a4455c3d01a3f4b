/**
 * Runs plug-ins in the OSGi framework: chooses versions, and resolves, starts and unloads their
 * bundles.
 */
@NullMarked
package org.casement.plugins.loader;

import org.jspecify.annotations.NullMarked;
