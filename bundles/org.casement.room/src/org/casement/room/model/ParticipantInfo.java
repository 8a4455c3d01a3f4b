package org.casement.room.model;

import java.util.List;
import java.util.Map;
import org.casement.room.api.Outage;

/** One participant, as the hub describes it to the others. */
public record ParticipantInfo(
    String id,
    String name,
    boolean mayPublish,
    boolean asksToPublish,
    Outage outage,
    Map<String, String> attributes,
    List<TrackInfo> tracks) {
  /** The host's id. Guests are {@code g1}, {@code g2} and so on. */
  public static final String HOST = "host";

  /** The id by which the hub addresses a media server, as if it were a participant. */
  public static final String MEDIA_SERVER = "sfu";

  /** A room with more participants is a crowd, whose guests are not told about everyone. */
  public static final int CROWD_THRESHOLD = 30;
}
