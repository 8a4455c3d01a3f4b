package org.casement.room.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Priority;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HubTest {
  private static final ConnectOptions PLAIN = new ConnectOptions("someone");

  private final SimulatedRoom room = new SimulatedRoom(1);
  private final SimulatedRoom.Client host = room.join("host", true, PLAIN);
  private final SimulatedRoom.Client guest = room.join("g1", false, PLAIN);

  @BeforeEach
  void connect() {
    room.run(1_000);
  }

  private CompletableFuture<LocalPublication> publish(
      SimulatedRoom.Client client, TrackRequest request) {
    CompletableFuture<LocalPublication> result = client.model.localParticipant().publish(request);
    room.run(1_000);
    return result;
  }

  private void forge(String json) {
    MessageCodec.decode(json.replace('\'', '"').getBytes(UTF_8)).forEach(guest.toHub::add);
    room.run(1_000);
  }

  @Test
  void eventsComeInTheFixedOrderAndItsReverse() {
    publish(host, TrackRequest.video("a")).join().unpublish();
    room.run(1_000);
    assertThat(guest.events)
        .containsExactly(
            "published host.t1",
            "publication subscribed",
            "subscribed host.t1",
            "unsubscribed host.t1",
            "publication unsubscribed",
            "unpublished host.t1");
  }

  @Test
  void whatIsNotSubscribedToOrNotVisibleIsNotSent() {
    room.leave("g1");
    SimulatedRoom.Client picky = room.join("g2", false, PLAIN.withAutomaticSubscription(false));
    publish(host, TrackRequest.video("a"));
    RemotePublication publication = picky.remote("host.t1");
    assertThat(publication.track()).isEmpty();
    assertThat(room.sending()).isEmpty();
    publication.subscribe();
    room.run(1_000);
    assertThat(room.sending())
        .singleElement()
        .matches(connection -> connection.rate == Message.Serve.UNLIMITED);
    ((RemoteTrack.Video) publication.track().orElseThrow()).setVisible(false);
    room.run(1_000);
    assertThat(room.sending()).singleElement().matches(connection -> connection.rate == 0);
    publication.unsubscribe();
    room.run(1_000);
    assertThat(publication.track()).isEmpty();
    assertThat(room.connections).allMatch(connection -> connection.closed);
  }

  @Test
  void aSubscribersPriorityOverridesThePublishers() {
    publish(host, new TrackRequest(TrackKind.VIDEO, "a", "", Priority.HIGH));
    publish(host, TrackRequest.video("b"));
    guest.model.setBandwidthProfile(
        new BandwidthProfile(BandwidthProfile.Mode.PRESENTATION, 1_000));
    room.run(1_000);
    assertThat(room.sending()).map(connection -> connection.rate).containsExactly(1_000, 0);
    assertThat(guest.remote("host.t2").track().orElseThrow().isSwitchedOff()).isTrue();
    guest.remote("host.t1").track().orElseThrow().setPriority(Priority.LOW);
    room.run(1_000);
    assertThat(room.sending()).map(connection -> connection.rate).containsExactly(0, 1_000);
  }

  @Test
  void aPublicationThatFailsIsReported() {
    assertThatThrownBy(publish(host, TrackRequest.video("missing"))::join)
        .hasMessageContaining("It is missing.");
    assertThatThrownBy(publish(guest, TrackRequest.audio("a"))::join)
        .hasMessageContaining("permission");
    assertThatThrownBy(publish(guest, TrackRequest.data("other"))::join)
        .hasMessageContaining("permission");
    assertThat(publish(guest, TrackRequest.data("chat"))).isCompleted();
  }

  @Test
  void aGuestCannotPublishWithoutPermissionOrSpeakAsAnother() {
    SimulatedRoom.Client third = room.join("g2", false, PLAIN);
    publish(host, TrackRequest.data("chat"));
    publish(host, TrackRequest.video("a"));
    List<ParticipantInfo> before = room.hub.participants();
    forge(
        "[{'type':'publish','track':'g1.t1','kind':'video','name':'chat'},"
            + "{'type':'publish','track':'host.t9','kind':'data','name':'chat'},"
            + "{'type':'data','track':'host.t1','participant':'host','text':'forged'},"
            + "{'type':'update','track':'host.t2','state':'paused'},{'type':'unpublish','track':'host.t2'},"
            + "{'type':'participant','participant':'g1','mayPublish':true},{'type':'gone','participant':'g2'},"
            + "{'type':'negotiate','line':4,'data':{'sdp':'forged'}},{'type':'broken','line':4}]");
    assertThat(room.hub.participants()).isEqualTo(before);
    assertThat(third.events).noneMatch(event -> event.contains("forged") || event.startsWith("un"));
    assertThat(room.connections)
        .allMatch(connection -> connection.negotiated.isEmpty() && !connection.closed);
  }

  @Test
  void revokedPermissionAndRemovalEndEverySubscription() {
    room.join("g2", true, PLAIN.withTracks(List.of(TrackRequest.video("b"))));
    room.hub.setMayPublish("g1", true);
    room.run(1_000);
    publish(guest, TrackRequest.video("a"));
    assertThat(room.sending()).hasSize(4);
    room.hub.setMayPublish("g1", false);
    room.run(1_000);
    assertThat(guest.model.localParticipant().publications()).isEmpty();
    assertThat(room.sending()).hasSize(2);
    // The removed guest keeps its channel open, and subscribes again.
    room.hub.leave("g1");
    forge("{'type':'subscribe','track':'g2.t1'}");
    assertThat(room.sending()).hasSize(1);
  }

  @Test
  void aFloodOfMessagesIsCut() {
    LocalPublication chat = publish(guest, TrackRequest.data("chat")).join();
    IntStream.range(0, 500).forEach(i -> chat.send("line " + i));
    room.run(1_000);
    assertThat(host.events.stream().filter(event -> event.startsWith("g1: ")))
        .startsWith("g1: line 0", "g1: line 1")
        .hasSizeBetween(60, 80);
  }
}
