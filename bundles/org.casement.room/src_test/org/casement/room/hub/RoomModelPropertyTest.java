package org.casement.room.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Priority;
import org.casement.room.api.Publication;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.TrackInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoomModelPropertyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20})
  void afterAnyHistoryEveryModelAgreesWithTheHub(int seed) {
    var random = new Random(seed);
    var room = new SimulatedRoom(seed);
    room.join("host", true, new ConnectOptions("host"));
    room.run(500);
    room.loss = 0.3;
    for (int step = 1; step <= 250; step++) {
      act(room, random, "g" + step);
      room.run(100L * random.nextInt(4));
    }
    room.loss = 0;
    room.run(15_000);

    List<ParticipantInfo> truth = room.hub.participants();
    assertThat(truth.stream().mapToInt(member -> member.tracks().size()).sum()).isPositive();
    long subscriptions = 0;
    for (SimulatedRoom.Client client : room.clients.values()) {
      assertThat(client.model.participantInfos()).containsExactlyInAnyOrderElementsOf(truth);
      assertThat(client.model.localParticipant().publications())
          .map(Publication::id)
          .isEqualTo(
              client.model.participantInfos().get(0).tracks().stream().map(TrackInfo::id).toList());
      subscriptions +=
          remote(client).stream()
              .filter(each -> each.kind() != TrackKind.DATA && each.track().isPresent())
              .count();
      assertOrdered(client.events);
    }
    assertThat(room.sending()).hasSize((int) subscriptions);
    List.copyOf(room.clients.keySet()).forEach(room::leave);
    assertThat(room.connections).allMatch(connection -> connection.closed);
  }

  private static void act(SimulatedRoom room, Random random, String newId) {
    List<SimulatedRoom.Client> clients = List.copyOf(room.clients.values());
    SimulatedRoom.Client client = clients.get(random.nextInt(clients.size()));
    boolean isGuest = !client.id.equals("host");
    Optional<LocalPublication> own = pick(client.model.localParticipant().publications(), random);
    switch (random.nextInt(14)) {
      case 0, 1 -> {
        if (clients.size() < 7) {
          room.join(
              newId,
              random.nextBoolean(),
              new ConnectOptions(newId).withAutomaticSubscription(random.nextInt(4) > 0));
        }
      }
      case 2 -> {
        if (isGuest) {
          room.leave(client.id);
        }
      }
      case 3 -> room.hub.setMayPublish(client.id, !isGuest || random.nextInt(3) > 0);
      case 4, 5 ->
          client
              .model
              .localParticipant()
              .publish(random.nextBoolean() ? TrackRequest.video("v") : TrackRequest.audio("a"));
      case 6 -> client.model.localParticipant().publish(TrackRequest.data("chat"));
      case 7 -> own.ifPresent(LocalPublication::unpublish);
      case 8 -> own.ifPresent(track -> track.setEnabled(!track.isEnabled()));
      case 9 -> own.ifPresent(track -> track.setPriority(Priority.values()[random.nextInt(3)]));
      case 10 -> client.model.localParticipant().askToPublish();
      case 11 -> pick(remote(client), random).ifPresent(RemotePublication::unsubscribe);
      default -> pick(remote(client), random).ifPresent(RemotePublication::subscribe);
    }
  }

  private static void assertOrdered(List<String> events) {
    for (String published :
        events.stream().filter(event -> event.startsWith("published ")).toList()) {
      String track = published.substring("published".length());
      String history =
          events.stream()
              .filter(event -> event.endsWith(track))
              .map(event -> event.replace(track, ";"))
              .collect(Collectors.joining());
      assertThat(history)
          .matches("published;(subscribed;unsubscribed;)*(subscribed;|unpublished;)?");
    }
  }

  private static List<RemotePublication> remote(SimulatedRoom.Client client) {
    return client.model.participants().stream()
        .flatMap(other -> other.publications().stream())
        .toList();
  }

  private static <T> Optional<T> pick(List<T> items, Random random) {
    return items.isEmpty()
        ? Optional.empty()
        : Optional.of(items.get(random.nextInt(items.size())));
  }
}
