/** Hosts a room: who is in it and what they are shown. */
@NullMarked
package org.casement.room;

import org.jspecify.annotations.NullMarked;
