/** What the host's session and a guest's session have in common. */
@NullMarked
package org.casement.room.session;

import org.jspecify.annotations.NullMarked;
