/**
 * The API for signaling backends, which carry encrypted messages between a host and its guests.
 *
 * <p>On the host's side, a {@link org.casement.signaling.SignalingBackend} opens a {@link
 * org.casement.signaling.Rendezvous}, the room's listening endpoint. Each address at which guests
 * can reach it is an {@link org.casement.signaling.Entrance}.
 *
 * <p>On the guest's side, a {@link org.casement.signaling.Dialer} connects to an entrance and
 * returns a {@link org.casement.signaling.Wire}, a client connection. {@link
 * org.casement.signaling.Lobbies} adds broadcast channels for presence.
 */
@NullMarked
package org.casement.signaling;

import org.jspecify.annotations.NullMarked;
