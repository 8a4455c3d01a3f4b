/** Lists and opens the capture providers' sources, and applies masks to them. */
@NullMarked
package org.casement.room.source;

import org.jspecify.annotations.NullMarked;
