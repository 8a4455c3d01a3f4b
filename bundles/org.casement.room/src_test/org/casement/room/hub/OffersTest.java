package org.casement.room.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.LocalOffer;
import org.casement.room.api.Offer;
import org.casement.room.api.Recipient;
import org.casement.room.api.RemoteOffer;
import org.casement.room.api.StreamException;
import org.casement.room.api.StreamRequest;
import org.casement.room.hub.SimulatedRoom.Client;
import org.casement.room.loop.ListenerDispatcher;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.StreamFrames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class OffersTest {
  private static final String NO_WEBRTC = "{'type':'join','noWebRtc':true,'offers':true}";

  private final SimulatedRoom room = new SimulatedRoom(1);
  private final List<StreamRequest> requests = new ArrayList<>();
  private final List<String> events = new ArrayList<>();
  private final Client host = join("host", true);

  private Client join(String id, boolean mayPublish) {
    return listen(room.join(id, mayPublish, new ConnectOptions(id)));
  }

  private Client listen(Client client) {
    client.model.addListener(
        new ListenerDispatcher.NonBlocking() {
          @Override
          public void offerEnded(Offer offer) {
            events.add(client.id + " loses " + offer.description());
          }

          @Override
          public void offerAnswered(LocalOffer offer, Recipient from, String text) {
            events.add(client.id + " hears " + text + " from " + from.id());
          }

          @Override
          public void streamOpened(LocalOffer offer, StreamRequest request) {
            requests.add(request);
          }
        });
    room.run(1_000);
    return client;
  }

  private CompletableFuture<LocalOffer> offer(Client client, String description) {
    CompletableFuture<LocalOffer> made = client.model.localParticipant().offer("test", description);
    room.run(500);
    return made;
  }

  private InputStream open(Client client, String argument) {
    InputStream stream = client.model.offers().get(0).open(argument);
    room.run(500);
    return stream;
  }

  private static void endsWith(InputStream stream, String code) {
    assertThatThrownBy(stream::readAllBytes)
        .isInstanceOfSatisfying(StreamException.class, e -> assertThat(e.code()).isEqualTo(code));
  }

  @Test
  void onlyThoseWhoMayPublishCanOffer() {
    Client guest = join("g1", false);
    assertThatThrownBy(offer(guest, "a")::join).hasMessageContaining("permission");
    room.hub.receive("g1", new Message.Offer("host.o7", "test", "forged"));
    room.run(500);
    assertThat(host.model.offers()).isEmpty();
    assertThat(guest.model.offers()).isEmpty();

    room.hub.setMayPublish("g1", true);
    assertThat(offer(guest, "b")).isCompleted();
    InputStream stream = open(host, "");
    room.hub.setMayPublish("g1", false);
    room.run(500);
    assertThat(events).containsExactlyInAnyOrder("host loses b", "g1 loses b");
    endsWith(stream, StreamException.WITHDRAWN);
  }

  @Test
  void lateJoinersAreToldButOlderGuestsAreNot() {
    LocalOffer made = offer(host, "a").join();
    Client late = join("g1", false);
    Client older = listen(room.joinWith("g2", "{'type':'join'}"));
    assertThat(late.model.offers()).map(Offer::description).containsExactly("a");
    assertThat(older.model.offers()).isEmpty();
    // Nor has it been greeted, which is how any guest finds an older host.
    assertThatThrownBy(offer(older, "b")::join).hasMessageContaining("too old");

    room.hub.receive("g1", new Message.Withdraw("host.o1", ""));
    late.model.offers().get(0).reply("no");
    room.run(500);
    assertThat(events).containsExactly("host hears no from g1");
    made.withdraw();
    room.run(500);
    assertThat(late.model.offers()).isEmpty();
  }

  @Test
  void limitsTheOffersOfOneParticipantAndOfTheRoom() {
    for (int guest = 1; guest <= 9; guest++) {
      join("g" + guest, true);
      for (int number = 1; number <= 40; number++) {
        room.hub.receive("g" + guest, new Message.Offer("g" + guest + ".o" + number, "test", ""));
      }
      room.run(500);
      assertThat(host.model.offers())
          .hasSize(Math.min(guest * Offer.MOST_OFFERS, OfferRegistry.MAX_OFFERS_IN_ROOM));
    }
  }

  @Test
  void limitsHowOftenAGuestOffers() {
    join("g1", true);
    for (int number = 1; number <= 1_000; number++) {
      room.hub.receive("g1", new Message.Offer("g1.o" + number, "test", "a"));
      room.hub.receive("g1", new Message.Withdraw("g1.o" + number, ""));
    }
    room.run(2_000);
    assertThat(events).filteredOn("host loses a"::equals).hasSize(60);
  }

  @Test
  void aCrowdTakesTurnsAndLearnsOfAnUnlistedSender() throws IOException {
    List<Client> crowd = new ArrayList<>();
    for (int guest = 1; guest <= 34; guest++) {
      crowd.add(room.join("g" + guest, true, new ConnectOptions("g" + guest)));
    }
    assertThat(offer(join("g35", true), "a")).isCompleted();
    List<InputStream> streams = new ArrayList<>();
    for (int guest = 33; guest > 23; guest--) {
      streams.add(open(crowd.get(guest), ""));
    }
    assertThat(requests).hasSize(StreamRouter.MAX_RUNNING);
    assertThat(requests.get(0).recipient()).isEqualTo(new Recipient("g34", "g34"));
    streams.get(0).close();
    room.leave("g33");
    room.run(500);
    assertThat(requests).hasSize(10);
    room.leave("g35");
    room.run(500);
    endsWith(streams.get(9), StreamException.LEFT);
  }

  @Test
  void oneRecipientHoldsOneTurnAndFewRequests() {
    Client guest = join("g1", false);
    assertThat(offer(host, "a")).isCompleted();
    RemoteOffer seen = guest.model.offers().get(0);
    for (int count = 0; count < StreamRouter.MAX_REQUESTS; count++) {
      seen.open("at " + count);
      room.run(100);
    }
    endsWith(open(guest, ""), StreamException.BUSY);
    assertThat(requests).map(StreamRequest::argument).containsExactly("at 0");
    requests.get(0).abort("mine");
    room.run(500);
    assertThat(requests).map(StreamRequest::argument).containsExactly("at 0", "at 1");
  }

  @Test
  void fallsBackToTheTunnelOnlyWhereTheBackendAllowsIt() throws IOException {
    Client guest = join("g1", false);
    room.blocked = true;
    assertThat(offer(host, "a")).isCompleted();
    InputStream refused = open(guest, "");
    room.run(13_000);
    endsWith(refused, StreamException.NO_ROUTE);

    room.tunnelsAllowed = true;
    room.loss = 0.2;
    InputStream stream = open(guest, "");
    room.run(20_000);
    requests.get(1).output().write(new byte[] {1, 2, 3});
    requests.get(1).output().close();
    room.run(20_000);
    assertThat(stream.readAllBytes()).containsExactly(1, 2, 3);
    assertThat(room.connections).isNotEmpty().allMatch(connection -> connection.closed);
  }

  @Test
  void theTunnelTakesOnlyTheSendersFramesWithinItsWindow() {
    room.tunnelsAllowed = true;
    Client guest = listen(room.joinWith("g1", NO_WEBRTC));
    join("g2", true);
    assertThat(offer(host, "a")).isCompleted();
    InputStream stream = open(guest, "");
    room.run(500);
    assertThat(room.connections).isEmpty();
    for (int position = 0; position < 20; position++) {
      for (String from : List.of("g2", "g1", "host")) {
        ByteBuffer frame = ByteBuffer.allocate(10).put(StreamFrames.DATA).putLong(position);
        room.hub.receive(from, new Message.Packet(1, frame.put((byte) from.length()).array()));
      }
    }
    room.hub.receive("g2", new Message.CloseStream("g1.s1", "forged"));
    room.run(1_000);
    requests.get(0).abort("mine");
    room.run(500);
    byte[] arrived = new byte[20];
    assertThatThrownBy(() -> stream.readNBytes(arrived, 0, 20)).hasMessageContaining("mine");
    assertThat(arrived).startsWith(4, 4, 4, 4, 4, 4, 4, 4, 0);
  }

  @Test
  void aStreamWaitsUntilBothEndsAreBack() {
    Client guest = join("g1", true);
    assertThat(offer(guest, "a")).isCompleted();
    guest.signalingDown = true;
    open(host, "");
    room.run(30_000);
    guest.signalingDown = false;
    assertThat(requests).isEmpty();
    room.run(2_000);
    assertThat(requests).hasSize(1);
  }
}
