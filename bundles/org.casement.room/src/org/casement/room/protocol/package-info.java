/** The messages between participants and the host, and their wire format. */
@NullMarked
package org.casement.room.protocol;

import org.jspecify.annotations.NullMarked;
