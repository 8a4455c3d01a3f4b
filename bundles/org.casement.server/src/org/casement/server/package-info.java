/** A team's server: a relay with its certificate, its token and its TURN server. */
@NullMarked
package org.casement.server;

import org.jspecify.annotations.NullMarked;
