package org.casement.encryption;

import java.security.SecureRandom;
import java.util.function.Consumer;

/** Creates invitations and secure channels for one identity. Thread-safe. */
public final class ChannelFactory {
  private final Identity identity;
  private final SecureRandom random = new SecureRandom();

  public ChannelFactory(Identity identity) {
    this.identity = identity;
  }

  /** The public key, as the other end sees it in {@link Peer#key}. */
  public String key() {
    return identity.key();
  }

  public Invitation newInvitation(String room) {
    return Invitation.to(room, identity, random);
  }

  /** The host's end of a channel. {@code wire} sends one frame to the guest. */
  public HostChannel accept(
      Invitation invitation, Consumer<byte[]> wire, ChannelListener listener, long now) {
    return new HostChannel(identity, invitation, random, wire, listener, now);
  }

  /** A guest's end of a channel. {@code wire} sends one frame to the host. */
  public GuestChannel connect(
      InvitationLink link, Consumer<byte[]> wire, ChannelListener listener) {
    return new GuestChannel(identity, link.invitation(), link.isFull(), random, wire, listener);
  }
}
