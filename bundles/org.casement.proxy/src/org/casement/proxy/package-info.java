/**
 * Chooses the HTTP proxy for each outgoing connection, logs in to it, and explains its refusals.
 * Start at {@link org.casement.proxy.Proxies}.
 */
@NullMarked
package org.casement.proxy;

import org.jspecify.annotations.NullMarked;
