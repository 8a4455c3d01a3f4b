/** The room's thread, and calls from it into plug-ins' code, which may throw or hang. */
@NullMarked
package org.casement.room.loop;

import org.jspecify.annotations.NullMarked;
