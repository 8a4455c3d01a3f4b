package org.casement.room.api;

/**
 * The participant who has opened a stream of an offer, or replied to it. In a large room, it may
 * not be among {@link Room#participants}. Plug-ins read these, and do not create them.
 *
 * @param id as in {@link Participant#id}
 * @param name as in {@link Participant#name}
 * @since 1.2
 */
public record Recipient(String id, String name) {}
