/** Identities, invitations and the secure channel between a host and each guest. */
@NullMarked
package org.casement.encryption;

import org.jspecify.annotations.NullMarked;
