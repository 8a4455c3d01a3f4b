/** Shows the views, badges and overlays that plug-ins register as services. */
@NullMarked
package org.casement.workbench.extensions;

import org.jspecify.annotations.NullMarked;
