package org.casement.capture.audio.device;

/**
 * A microphone or a speaker.
 *
 * @param id stays the same when the device is plugged in again
 * @param name for the user
 */
public record Device(String id, String name) {}
