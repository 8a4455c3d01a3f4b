/** A participant's sources, senders, receivers and peer connections. */
@NullMarked
package org.casement.room.media;

import org.jspecify.annotations.NullMarked;
