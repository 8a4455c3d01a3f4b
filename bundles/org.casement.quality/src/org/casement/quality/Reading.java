package org.casement.quality;

import org.casement.room.api.NetworkQuality;

/**
 * How one line has fared, as its publisher reports it.
 *
 * @param congested whether the line is sending more than its link takes
 * @param overloaded whether the publisher cannot encode in time
 */
public record Reading(NetworkQuality.Metrics metrics, boolean congested, boolean overloaded) {}
