/**
 * What the workbench knows and does, apart from how it looks: the current room, the selected
 * source, calls and plug-ins. Nothing here needs a display. Call these classes on the UI thread
 * unless a method says otherwise.
 */
@NullMarked
package org.casement.workbench.state;

import org.jspecify.annotations.NullMarked;
