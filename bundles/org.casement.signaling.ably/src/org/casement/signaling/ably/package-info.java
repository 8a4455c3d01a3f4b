/** The signaling backend {@code ably}. docs/protocol.md describes its channels and tokens. */
@NullMarked
package org.casement.signaling.ably;

import org.jspecify.annotations.NullMarked;
