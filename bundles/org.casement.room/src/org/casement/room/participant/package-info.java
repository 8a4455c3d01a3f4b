/** One participant's model of the room, which implements the public room API. */
@NullMarked
package org.casement.room.participant;

import org.jspecify.annotations.NullMarked;
