/** Reads plug-ins from a jar, a zip or a p2 repository, on disk or on the web. */
@NullMarked
package org.casement.plugins.fetch;

import org.jspecify.annotations.NullMarked;
