package org.casement.room;

import java.util.List;
import java.util.Optional;
import org.casement.capture.SourceAction;
import org.casement.capture.SourceInfo;
import org.casement.picture.Quality;
import org.casement.signaling.Entrance;
import org.casement.tool.Action;

/**
 * A room at one moment, as this participant sees it.
 *
 * @param shared this participant's video tracks, the main one first
 * @param picture the state of the main one
 * @param members the roster, with this participant first
 * @param warnings those that hold now
 */
public record RoomState(
    Door door,
    List<Shared> shared,
    PictureState picture,
    Quality quality,
    boolean playsSound,
    List<Member> members,
    int size,
    Optional<String> mediaServer,
    Tools tools,
    List<RoomEvent.Warning> warnings) {
  /** Which side of the door this participant is on. */
  public sealed interface Door {}

  /** What the tools offer and show. */
  public record Tools(List<Action> actions, List<String> signs) {}

  public record Hosting(Links links, boolean locked, List<Guest> guests) implements Door {}

  /** {@code digits} is empty until the host has been reached. */
  public record Visiting(String digits, boolean admitted) implements Door {}

  public record Shared(
      String track, SourceInfo source, List<SourceAction> actions, PictureState state) {}

  /**
   * The invitation as guests get it, by one of the ways in.
   *
   * @param shortLink empty while the short code is retired
   * @param canBeSecure whether there is a choice between http and https
   * @param fingerprint of the certificate behind an https link of this computer, or empty
   */
  public record Links(
      String backend,
      String room,
      String link,
      String shortLink,
      Entrance entrance,
      List<Entrance> entrances,
      boolean canBeSecure,
      String fingerprint) {
    boolean readsLike(Links other) {
      return link.equals(other.link) && shortLink.equals(other.shortLink);
    }

    /** Leaves out the links, which are secrets. */
    @Override
    public String toString() {
      return "Links[" + entrance + "]";
    }
  }

  public Optional<Links> links() {
    return door instanceof Hosting hosting ? Optional.of(hosting.links) : Optional.empty();
  }

  public boolean locked() {
    return door instanceof Hosting hosting && hosting.locked;
  }

  public List<Guest> guests() {
    return door instanceof Hosting hosting ? hosting.guests : List.of();
  }

  public Member self() {
    return members.get(0);
  }

  public List<SourceAction> actions() {
    return shared.stream().flatMap(each -> each.actions.stream()).distinct().toList();
  }
}
