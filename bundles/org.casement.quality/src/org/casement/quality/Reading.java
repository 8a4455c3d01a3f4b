package org.casement.quality;

import org.casement.room.api.NetworkQuality;

/**
 * The measurements of one subscription, as its publisher reports them.
 *
 * @param congested whether the publisher is sending more than the link carries
 * @param overloaded whether the publisher cannot encode in time
 */
public record Reading(NetworkQuality.Metrics metrics, boolean congested, boolean overloaded) {}
