package org.casement.room;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RosterPropertyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20})
  void afterAnyHistoryAllRostersAreEqual(int seed) {
    var random = new Random(seed);
    var table = new Table(seed);
    table.join("host", true, new ConnectOptions("host"));
    table.run(500);
    table.loss = 0.3;
    for (int step = 1; step <= 250; step++) {
      act(table, random, "g" + step);
      table.run(100L * random.nextInt(4));
    }
    table.loss = 0;
    table.run(15_000);

    List<Member> truth = table.hub.members();
    assertThat(truth.stream().mapToInt(member -> member.tracks().size()).sum()).isPositive();
    long subscriptions = 0;
    for (Table.Chair chair : table.chairs.values()) {
      assertThat(chair.seat.members()).containsExactlyInAnyOrderElementsOf(truth);
      assertThat(chair.seat.local.publications())
          .map(Publication::id)
          .isEqualTo(chair.seat.local.member().tracks().stream().map(Member.Track::id).toList());
      subscriptions +=
          remote(chair).stream()
              .filter(each -> each.kind() != TrackKind.DATA && each.track().isPresent())
              .count();
      assertOrdered(chair.events);
    }
    assertThat(table.sending()).hasSize((int) subscriptions);
    List.copyOf(table.chairs.keySet()).forEach(table::leave);
    assertThat(table.pipes).allMatch(pipe -> pipe.closed);
  }

  private static void act(Table table, Random random, String newId) {
    List<Table.Chair> chairs = List.copyOf(table.chairs.values());
    Table.Chair chair = chairs.get(random.nextInt(chairs.size()));
    boolean isGuest = !chair.id.equals("host");
    Optional<LocalPublication> own = pick(chair.seat.local.publications(), random);
    switch (random.nextInt(14)) {
      case 0, 1 -> {
        if (chairs.size() < 7) {
          table.join(
              newId,
              random.nextBoolean(),
              new ConnectOptions(newId).withAutomaticSubscription(random.nextInt(4) > 0));
        }
      }
      case 2 -> {
        if (isGuest) {
          table.leave(chair.id);
        }
      }
      case 3 -> table.hub.setMayPublish(chair.id, !isGuest || random.nextInt(3) > 0);
      case 4, 5 ->
          chair.seat.local.publish(
              random.nextBoolean() ? TrackRequest.video("v") : TrackRequest.audio("a"));
      case 6 -> chair.seat.local.publish(TrackRequest.data("chat"));
      case 7 -> own.ifPresent(LocalPublication::unpublish);
      case 8 -> own.ifPresent(track -> track.setEnabled(!track.isEnabled()));
      case 9 -> own.ifPresent(track -> track.setPriority(Priority.values()[random.nextInt(3)]));
      case 10 -> chair.seat.local.askToPublish();
      case 11 -> pick(remote(chair), random).ifPresent(RemotePublication::unsubscribe);
      default -> pick(remote(chair), random).ifPresent(RemotePublication::subscribe);
    }
  }

  private static void assertOrdered(List<String> events) {
    for (String published :
        events.stream().filter(event -> event.startsWith("published ")).toList()) {
      String track = published.substring("published".length());
      String story =
          events.stream()
              .filter(event -> event.endsWith(track))
              .map(event -> event.replace(track, ";"))
              .collect(Collectors.joining());
      assertThat(story).matches("published;(subscribed;unsubscribed;)*(subscribed;|unpublished;)?");
    }
  }

  private static List<RemotePublication> remote(Table.Chair chair) {
    return chair.seat.participants().stream()
        .flatMap(other -> other.publications().stream())
        .toList();
  }

  private static <T> Optional<T> pick(List<T> items, Random random) {
    return items.isEmpty()
        ? Optional.empty()
        : Optional.of(items.get(random.nextInt(items.size())));
  }
}
