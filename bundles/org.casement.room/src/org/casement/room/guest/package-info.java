/** A guest's session: its signaling connection to the host, and reconnecting it. */
@NullMarked
package org.casement.room.guest;

import org.jspecify.annotations.NullMarked;
