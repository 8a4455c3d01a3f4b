package org.casement.room.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.TrackRequest;
import org.casement.room.api.Verbosity;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.JsonFields;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.casement.transport.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MediaServerTest {
  private final SimulatedRoom room = new SimulatedRoom(1);
  private final SimulatedRoom.Client host = room.join("host", true, new ConnectOptions("Hal"));
  private final SimulatedRoom.Client ada = room.join("g1", true, new ConnectOptions("Ada"));

  @BeforeEach
  void shareAndSwitch() {
    room.run(2_000);
    host.model.localParticipant().publish(TrackRequest.video("a"));
    room.run(2_000);
    room.hub.setMediaServer("janus");
    room.run(500);
  }

  private <M extends Message> List<M> toServer(Class<M> type) {
    return room.toServer.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private List<ConnectionParameters.ServerEnd> served() {
    return toServer(Message.Serve.class).stream()
        .flatMap(serve -> serve.connection().serverEnd().stream())
        .toList();
  }

  private List<Role> sending() {
    return room.sending().stream().map(connection -> connection.role).toList();
  }

  private int ingestArrives() {
    int ingest = toServer(Message.Subscribed.class).get(0).connection().id();
    room.hub.receiveFromMediaServer(new Message.Flow(ingest, true));
    room.run(500);
    return ingest;
  }

  @Test
  void aSubscriberMovesOnlyOnceTheTrackHasReachedTheServer() {
    assertThat(ada.model.mediaServer()).contains("janus");
    assertThat(sending()).containsExactly(Role.SEND_PICTURE, Role.FORWARD_PICTURE);
    int ingest = ingestArrives();
    assertThat(sending()).containsExactly(Role.FORWARD_PICTURE);
    assertThat(toServer(Message.Serve.class)).hasSize(1);
    assertThat(served()).containsExactly(new ConnectionParameters.ServerEnd("g1", ingest));
    room.hub.setMediaServer("");
    room.run(500);
    assertThat(sending()).containsExactly(Role.SEND_PICTURE);
    assertThat(ada.events).containsOnlyOnce("subscribed host.t1");
  }

  @Test
  void aNewcomerWaitsForTheServerAndDoesNotBurdenThePublisher() {
    room.join("g2", false, new ConnectOptions("Ben"));
    room.run(3_000);
    assertThat(sending()).hasSize(2);
    ingestArrives();
    assertThat(served().stream().filter(end -> end.sourceId() > 0)).hasSize(2);
  }

  @Test
  void aSubscriberWhoCannotReachTheServerIsServedDirectly() {
    ingestArrives();
    room.run(13_000);
    assertThat(room.failures).containsExactly("forwarding g1");
    assertThat(sending()).containsExactly(Role.FORWARD_PICTURE, Role.SEND_PICTURE);
  }

  @Test
  void aPublisherWhoCannotReachTheServerServesAllDirectly() {
    room.join("g2", false, new ConnectOptions("Ben"));
    room.run(13_000);
    assertThat(room.failures).containsExactly("forwarding host");
    assertThat(sending()).containsExactly(Role.SEND_PICTURE, Role.SEND_PICTURE);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 2", "100, 0, 5", "0, 2500, 5"})
  void aSubscribersLossCountsOnlyIfThePublisherHasLatelyHadNone(
      int publishersPerMille, int millisAgo, int level) {
    host.model.setNetworkQualityVerbosity(new Verbosity(1, 1));
    int ingest = ingestArrives();
    int connectionId = toServer(Message.Serve.class).get(0).connection().id();
    room.hub.receive("g1", new Message.Flow(connectionId, true));
    room.hub.receive("host", report(ingest, publishersPerMille));
    room.run(millisAgo);
    room.hub.receive("g1", report(connectionId, 100));
    room.hub.receive("g1", report(connectionId, 100));
    room.run(1_500);
    assertThat(host.model.participants().get(0).networkQuality())
        .map(NetworkQuality::level)
        .contains(level);
  }

  private static Message report(int connectionId, int lostPerMille) {
    String json =
        "{\"type\":\"report\",\"line\":%d,\"lostPerMille\":%d}"
            .formatted(connectionId, lostPerMille);
    return MessageCodec.decode(json.getBytes(UTF_8)).get(0);
  }

  @Test
  void aGuestCannotNegotiateAnothersConnectionToTheServer() {
    int ingest = ingestArrives();
    room.hub.receive("g1", new Message.Negotiate(ingest, JsonFields.empty()));
    room.hub.receive(
        "host",
        new Message.Negotiate(
            toServer(Message.Serve.class).get(0).connection().id(), JsonFields.empty()));
    assertThat(toServer(Message.Negotiate.class)).isEmpty();
  }

  @Test
  void aTrackForOneGuestAndDataStayOffTheServer() {
    host.model
        .localParticipant()
        .publish(TrackRequest.video("b").onlyFor(ada.model.localParticipant()));
    host.model.localParticipant().publish(TrackRequest.data("notes"));
    room.run(1_000);
    assertThat(toServer(Message.Subscribed.class)).hasSize(1);
  }
}
