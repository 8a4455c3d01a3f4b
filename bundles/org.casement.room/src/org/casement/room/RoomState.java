package org.casement.room;

import java.util.List;
import org.casement.capture.SourceAction;
import org.casement.capture.SourceInfo;
import org.casement.picture.Quality;
import org.casement.signaling.Entrance;

/**
 * A room at one moment.
 *
 * @param source the latest source, even if it has ended
 * @param warnings those that hold now
 */
public record RoomState(
    Links links,
    SourceInfo source,
    List<SourceAction> actions,
    PictureState picture,
    Quality quality,
    boolean locked,
    List<Guest> guests,
    List<RoomEvent.Warning> warnings) {

  /** The invitation as guests get it, by one of the ways in. */
  public record Links(
      String backend,
      String room,
      String link,
      String shortLink,
      Entrance entrance,
      List<Entrance> entrances) {
    boolean readsLike(Links other) {
      return link.equals(other.link) && shortLink.equals(other.shortLink);
    }

    /** Leaves out the links, which are secrets. */
    @Override
    public String toString() {
      return "Links[" + entrance + "]";
    }
  }
}
