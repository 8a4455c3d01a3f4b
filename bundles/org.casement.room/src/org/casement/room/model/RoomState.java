package org.casement.room.model;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Pages;
import org.casement.capture.SourceAction;
import org.casement.capture.SourceInfo;
import org.casement.picture.Quality;
import org.casement.signaling.Entrance;
import org.casement.tool.Action;
import org.casement.tool.ChatCard;

/**
 * A snapshot of a room, as this participant sees it.
 *
 * @param shared this participant's video tracks, the main one first
 * @param picture the state of the main video track
 * @param participants the participants that are listed, with this one first
 * @param size how many are in the room, which in a crowd is more than are listed
 * @param warnings the problems that have not been resolved
 */
public record RoomState(
    Side side,
    List<Shared> shared,
    TrackState picture,
    Quality quality,
    boolean playsSound,
    List<ParticipantInfo> participants,
    int size,
    Optional<String> mediaServer,
    Tools tools,
    List<RoomEvent.Warning> warnings) {
  /** What only the host, or only a guest, knows. */
  public sealed interface Side {}

  /**
   * The buttons, status notices and cards in the chat that the tools have added.
   *
   * @param fileCommand the command for a file that is dropped on the chat, if a tool takes files
   */
  public record Tools(
      List<Action> actions,
      List<String> signs,
      List<ChatCard> cards,
      Optional<String> fileCommand) {
    public Tools(List<Action> actions, List<String> signs) {
      this(actions, signs, List.of(), Optional.empty());
    }
  }

  /** The host's side. */
  public record Hosting(Links links, boolean locked, List<Guest> guests) implements Side {}

  /** A guest's side. {@code digits} is empty until the host has been reached. */
  public record Joined(String digits, boolean admitted) implements Side {}

  /** One of this participant's video tracks, with its source. */
  public record Shared(
      String track,
      SourceInfo source,
      List<SourceAction> actions,
      Optional<Pages> pages,
      TrackState state) {}

  /**
   * The invitation links for one of the host's addresses.
   *
   * @param link the form that programs and every version of Casement read
   * @param compactLink the form to show people. It equals {@code link} if the viewer may be older
   * @param shortLink empty while the short code is retired
   * @param entrance the address that the links use, which is one of {@code entrances}
   * @param canBeSecure whether there is a choice between http and https
   * @param fingerprint of the certificate behind an https link to this computer, or empty
   */
  public record Links(
      String backend,
      String room,
      String link,
      String compactLink,
      String shortLink,
      Entrance entrance,
      List<Entrance> entrances,
      boolean canBeSecure,
      String fingerprint) {
    public Reach reach() {
      return Reach.of(entrance);
    }

    public boolean hasSameUrls(Links other) {
      return link.equals(other.link) && shortLink.equals(other.shortLink);
    }

    /** Leaves out the links, which are secrets. */
    @Override
    public String toString() {
      return "Links[" + entrance + "]";
    }
  }

  public Optional<Links> links() {
    return side instanceof Hosting hosting ? Optional.of(hosting.links) : Optional.empty();
  }

  public boolean locked() {
    return side instanceof Hosting hosting && hosting.locked;
  }

  public List<Guest> guests() {
    return side instanceof Hosting hosting ? hosting.guests : List.of();
  }

  public ParticipantInfo self() {
    return participants.get(0);
  }

  /** The source of the first picture that everyone may see, which switching sources replaces. */
  public Optional<SourceInfo> mainSource() {
    return shared.stream()
        .filter(
            each ->
                self().tracks().stream()
                    .anyMatch(track -> track.id().equals(each.track) && track.audience().isEmpty()))
        .map(Shared::source)
        .findFirst();
  }

  public List<SourceAction> actions() {
    return shared.stream().flatMap(each -> each.actions.stream()).distinct().toList();
  }
}
