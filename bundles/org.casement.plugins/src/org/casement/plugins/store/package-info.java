/** Plug-ins on disk: the plug-in folder, verified jars and the list of disabled plug-ins. */
@NullMarked
package org.casement.plugins.store;

import org.jspecify.annotations.NullMarked;
