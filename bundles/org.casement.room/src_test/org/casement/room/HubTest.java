package org.casement.room;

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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HubTest {
  private static final ConnectOptions PLAIN = new ConnectOptions("someone");

  private final Table table = new Table(1);
  private final Table.Chair host = table.join("host", true, PLAIN);
  private final Table.Chair guest = table.join("g1", false, PLAIN);

  @BeforeEach
  void connect() {
    table.run(1_000);
  }

  private CompletableFuture<LocalPublication> publish(Table.Chair chair, TrackRequest request) {
    CompletableFuture<LocalPublication> result = chair.seat.local.publish(request);
    table.run(1_000);
    return result;
  }

  private void forge(String json) {
    Message.parse(json.replace('\'', '"').getBytes(UTF_8)).forEach(guest.up::add);
    table.run(1_000);
  }

  @Test
  void eventsComeInTheFixedOrderAndItsReverse() {
    publish(host, TrackRequest.video("a")).join().unpublish();
    table.run(1_000);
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
    table.leave("g1");
    Table.Chair picky = table.join("g2", false, PLAIN.withAutomaticSubscription(false));
    publish(host, TrackRequest.video("a"));
    RemotePublication publication = picky.remote("host.t1");
    assertThat(publication.track()).isEmpty();
    assertThat(table.sending()).isEmpty();
    publication.subscribe();
    table.run(1_000);
    assertThat(table.sending()).singleElement().matches(pipe -> pipe.rate == Allocator.UNLIMITED);
    ((RemoteTrack.Video) publication.track().orElseThrow()).setVisible(false);
    table.run(1_000);
    assertThat(table.sending()).singleElement().matches(pipe -> pipe.rate == 0);
    publication.unsubscribe();
    table.run(1_000);
    assertThat(publication.track()).isEmpty();
    assertThat(table.pipes).allMatch(pipe -> pipe.closed);
  }

  @Test
  void aSubscribersPriorityOverridesThePublishers() {
    publish(host, new TrackRequest(TrackKind.VIDEO, "a", "", Priority.HIGH));
    publish(host, TrackRequest.video("b"));
    guest.seat.setBandwidthProfile(new BandwidthProfile(BandwidthProfile.Mode.PRESENTATION, 1_000));
    table.run(1_000);
    assertThat(table.sending()).map(pipe -> pipe.rate).containsExactly(1_000, 0);
    assertThat(guest.remote("host.t2").track().orElseThrow().isSwitchedOff()).isTrue();
    guest.remote("host.t1").track().orElseThrow().setPriority(Priority.LOW);
    table.run(1_000);
    assertThat(table.sending()).map(pipe -> pipe.rate).containsExactly(0, 1_000);
  }

  @Test
  void aPublicationThatFailsIsReported() {
    assertThatThrownBy(publish(host, TrackRequest.video("missing"))::join)
        .hasMessageContaining("It is missing.");
    assertThatThrownBy(publish(guest, TrackRequest.audio("a"))::join).hasMessageContaining("leave");
    assertThatThrownBy(publish(guest, TrackRequest.data("other"))::join)
        .hasMessageContaining("leave");
    assertThat(publish(guest, TrackRequest.data("chat"))).isCompleted();
  }

  @Test
  void aGuestCannotPublishWithoutLeaveOrSpeakAsAnother() {
    Table.Chair third = table.join("g2", false, PLAIN);
    publish(host, TrackRequest.data("chat"));
    publish(host, TrackRequest.video("a"));
    List<Member> before = table.hub.members();
    forge(
        "[{'type':'publish','track':'g1.t1','kind':'video','name':'chat'},"
            + "{'type':'publish','track':'host.t9','kind':'data','name':'chat'},"
            + "{'type':'data','track':'host.t1','participant':'host','text':'forged'},"
            + "{'type':'update','track':'host.t2','state':'paused'},{'type':'unpublish','track':'host.t2'},"
            + "{'type':'participant','participant':'g1','mayPublish':true},{'type':'gone','participant':'g2'},"
            + "{'type':'negotiate','line':4,'data':{'sdp':'forged'}},{'type':'broken','line':4}]");
    assertThat(table.hub.members()).isEqualTo(before);
    assertThat(third.events).noneMatch(event -> event.contains("forged") || event.startsWith("un"));
    assertThat(table.pipes).allMatch(pipe -> pipe.negotiated.isEmpty() && !pipe.closed);
  }

  @Test
  void withdrawnLeaveAndRemovalEndEveryLine() {
    table.join("g2", true, PLAIN.withTracks(List.of(TrackRequest.video("b"))));
    table.hub.setMayPublish("g1", true);
    table.run(1_000);
    publish(guest, TrackRequest.video("a"));
    assertThat(table.sending()).hasSize(4);
    table.hub.setMayPublish("g1", false);
    table.run(1_000);
    assertThat(guest.seat.local.publications()).isEmpty();
    assertThat(table.sending()).hasSize(2);
    // The guest does not play along: it stays, and asks again.
    table.hub.leave("g1");
    forge("{'type':'subscribe','track':'g2.t1'}");
    assertThat(table.sending()).hasSize(1);
  }

  @Test
  void aFloodOfMessagesIsCut() {
    LocalPublication chat = publish(guest, TrackRequest.data("chat")).join();
    IntStream.range(0, 500).forEach(i -> chat.send("line " + i));
    table.run(1_000);
    assertThat(host.events.stream().filter(event -> event.startsWith("g1: ")))
        .startsWith("g1: line 0", "g1: line 1")
        .hasSizeBetween(60, 80);
  }
}
