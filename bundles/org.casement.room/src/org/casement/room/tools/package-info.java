/** Runs the tools that plug-ins add to a room, such as marks and remote control. */
@NullMarked
package org.casement.room.tools;

import org.jspecify.annotations.NullMarked;
