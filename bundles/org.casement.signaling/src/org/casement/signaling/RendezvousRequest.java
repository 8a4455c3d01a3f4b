package org.casement.signaling;

import java.util.OptionalInt;

/**
 * Where a room wants to be found.
 *
 * @param room the id by which guests with the full link find it
 * @param port the port that the user asked for, for backends that listen; 0 means any
 */
public record RendezvousRequest(String location, String room, OptionalInt port) {}
