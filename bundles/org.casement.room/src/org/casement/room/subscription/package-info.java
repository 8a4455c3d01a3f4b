/**
 * The host's side of every subscription: opening it, choosing its route, sharing out bandwidth and
 * measuring quality.
 */
@NullMarked
package org.casement.room.subscription;

import org.jspecify.annotations.NullMarked;
