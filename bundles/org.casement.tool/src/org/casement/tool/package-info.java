/** The API by which a plug-in adds commands, buttons and signs to a room. */
@NullMarked
package org.casement.tool;

import org.jspecify.annotations.NullMarked;
