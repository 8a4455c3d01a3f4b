/**
 * What the backends on publish-subscribe services share: batching, pacing and the viewer's page.
 */
@NullMarked
package org.casement.signaling.pubsub;

import org.jspecify.annotations.NullMarked;
