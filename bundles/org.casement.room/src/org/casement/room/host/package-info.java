/** The host's session: invitations, signaling endpoints, admission and the media server. */
@NullMarked
package org.casement.room.host;

import org.jspecify.annotations.NullMarked;
