package org.casement.people;

import java.util.Optional;
import org.casement.encryption.InvitationLink;
import org.casement.room.model.Labels;

/**
 * A workbench that has announced itself, and so can be called.
 *
 * @param key its public key
 * @param name the name that its user has chosen, which is not verified
 * @param endpointLink the link to its call endpoint, which leads to no room
 * @param inLobby whether it was found in the team's lobby rather than on the LAN
 */
public record Person(String key, String name, String endpointLink, boolean inLobby) {
  /** Reads an announcement. Returns empty unless it has a full link. */
  static Optional<Person> announced(String name, String endpointLink, boolean inLobby) {
    try {
      InvitationLink link = InvitationLink.parse(endpointLink);
      return Optional.of(
              new Person(link.hostKey(), Labels.clean(name, "Someone"), endpointLink, inLobby))
          .filter(any -> link.isFull());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
