package org.casement.room.hub;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.ParticipantChannels;
import org.jspecify.annotations.Nullable;

/**
 * Holds the participants, and announces their changes to each other. In a crowd, guests are told
 * only of the <em>listed</em> ones: those who came first and those who do something. That keeps the
 * traffic to each guest from growing with the room.
 */
final class ParticipantRegistry {

  /** A crowd's size is announced again when it has changed by one part in this many. */
  private static final int PRECISION = 20;

  private final ParticipantChannels channels;
  private final Map<String, ParticipantState> byId = new LinkedHashMap<>();
  private final Set<ParticipantState> listed = new LinkedHashSet<>();
  private int announcedSize;

  ParticipantRegistry(ParticipantChannels channels) {
    this.channels = channels;
  }

  Collection<ParticipantState> all() {
    return byId.values();
  }

  @Nullable ParticipantState find(String id) {
    return byId.get(id);
  }

  /** Sends the newcomer the others first and itself last, so that it knows when it has them all. */
  void add(ParticipantState participant) {
    (participant.isHost() ? all() : listed)
        .stream()
            .filter(other -> other != participant)
            .forEach(
                other ->
                    channels.send(
                        participant.id, new Message.Participant(other.seenBy(participant.id))));
    byId.put(participant.id, participant);
    if (listed.size() < ParticipantInfo.CROWD_THRESHOLD) {
      listed.add(participant);
    }
    if (crowdSize() > 0) {
      channels.send(participant.id, crowd());
    }
    announce(participant);
  }

  boolean remove(String id) {
    ParticipantState participant = byId.remove(id);
    if (participant != null) {
      readersOf(participant)
          .filter(reader -> !reader.equals(id))
          .forEach(reader -> channels.send(reader, new Message.Gone(id)));
      listed.remove(participant);
    }
    return participant != null;
  }

  void clear() {
    byId.clear();
    listed.clear();
  }

  /** Makes the participant visible to everyone. Returns false if it already was. */
  boolean list(ParticipantState participant) {
    return listed.add(participant);
  }

  /** Sends the participant's state to all who may see it. */
  void announce(ParticipantState participant) {
    participant.hasUnannouncedChange = false;
    Message update = new Message.Participant(participant.info());
    boolean differs = !participant.privateTracks.isEmpty();
    readersOf(participant)
        .forEach(
            reader ->
                channels.send(
                    reader,
                    differs ? new Message.Participant(participant.seenBy(reader)) : update));
  }

  void sendToAll(Message message) {
    byId.keySet().forEach(reader -> channels.send(reader, message));
  }

  void tick() {
    all().stream().filter(participant -> participant.hasUnannouncedChange).forEach(this::announce);
    if (Math.abs(crowdSize() - announcedSize) > announcedSize / PRECISION) {
      announcedSize = crowdSize();
      sendToAll(crowd());
    }
  }

  /** 0 while everyone is listed. */
  private int crowdSize() {
    return listed.size() == byId.size() ? 0 : byId.size();
  }

  private Message crowd() {
    return new Message.Crowd(crowdSize());
  }

  private Stream<String> readersOf(ParticipantState participant) {
    return listed.contains(participant)
        ? byId.keySet().stream()
        : Stream.of(participant.id, ParticipantInfo.HOST);
  }
}
