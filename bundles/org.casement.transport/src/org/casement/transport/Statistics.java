package org.casement.transport;

/**
 * How a connection has fared since it was last measured.
 *
 * @param sentKbps all that this end has sent
 * @param lossFraction of the video or sound that this end has sent, from 0 to 1
 * @param availableKbps what the link is estimated to carry of video
 * @param neededKbps what the video that is being sent could use, or 0 if there is none
 */
public record Statistics(
    double sentKbps,
    double roundTripMillis,
    double lossFraction,
    double availableKbps,
    double neededKbps) {}
