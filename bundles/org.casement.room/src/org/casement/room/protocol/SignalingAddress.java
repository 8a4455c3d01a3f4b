package org.casement.room.protocol;

import java.net.URI;
import java.util.Optional;
import org.casement.signaling.Entrance;

/** Where a guest can reach the host's signaling: an {@link Entrance} as the protocol writes it. */
public record SignalingAddress(String page, String via) {
  public static SignalingAddress of(Entrance entrance) {
    return new SignalingAddress(entrance.page().toString(), entrance.via());
  }

  /** Empty if the host has sent something that is no valid address. */
  public Optional<Entrance> toEntrance() {
    try {
      return Optional.of(new Entrance(URI.create(page), "", via));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Leaves out {@code via}, which may hold a broker's password. */
  @Override
  public String toString() {
    return "SignalingAddress[" + page + "]";
  }
}
