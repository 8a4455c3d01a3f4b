/** Immutable values that describe a room: its options, state, events and errors. */
@NullMarked
package org.casement.room.model;

import org.jspecify.annotations.NullMarked;
