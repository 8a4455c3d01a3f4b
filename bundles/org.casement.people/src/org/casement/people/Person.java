package org.casement.people;

import java.util.Optional;
import org.casement.encryption.InvitationLink;
import org.casement.room.Message;

/**
 * A workbench that has announced itself.
 *
 * @param key its public key
 * @param name its own claim
 * @param doorbell a link that leads to its bell, and to no room
 */
public record Person(String key, String name, String doorbell, boolean inLobby) {
  /** Empty if the announcement has no usable link. */
  static Optional<Person> announced(String name, String doorbell, boolean inLobby) {
    try {
      InvitationLink link = InvitationLink.parse(doorbell);
      return Optional.of(
              new Person(link.hostKey(), Message.label(name, "Someone"), doorbell, inLobby))
          .filter(any -> link.isFull());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
