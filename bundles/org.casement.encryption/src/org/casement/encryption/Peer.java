package org.casement.encryption;

/**
 * What a handshake proved about the other side.
 *
 * @param key its public key, as text
 * @param knowsSecret true if it came by the full link, false if by the short code
 * @param digits what both screens show when nobody is in between
 */
public record Peer(String key, boolean knowsSecret, String digits) {}
