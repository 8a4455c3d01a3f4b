package org.casement.transport;

/**
 * What a connection that paces its own messages knows of its link.
 *
 * @param kbps the bitrate at which messages can be sent, without packet headers
 * @param roundTripMillis the round-trip time when nothing is queued
 * @param sentBytes how many bytes of all the messages given to {@link Connection#send} have left
 *     this end. The rest are still queued
 */
public record LinkEstimate(double kbps, double roundTripMillis, long sentBytes) {}
