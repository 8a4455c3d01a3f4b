package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.TrackRequest;
import org.casement.room.api.Verbosity;
import org.casement.transport.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForwardingTest {
  private final Table table = new Table(1);
  private final Table.Chair host = table.join("host", true, new ConnectOptions("Hal"));
  private final Table.Chair ada = table.join("g1", true, new ConnectOptions("Ada"));

  @BeforeEach
  void shareAndSwitch() {
    table.run(2_000);
    host.seat.local.publish(TrackRequest.video("a"));
    table.run(2_000);
    table.hub.setServer("janus");
    table.run(500);
  }

  private List<Message> toServer(String type) {
    return table.toServer.stream().filter(message -> message.type().equals(type)).toList();
  }

  private List<Role> sending() {
    return table.sending().stream().map(pipe -> pipe.role).toList();
  }

  private int feedArrives() {
    int feed = toServer("subscribed").get(0).number("line");
    table.hub.receiveFromServer(Message.of("flow").with("line", feed).with("flowing", true));
    table.run(500);
    return feed;
  }

  @Test
  void aSubscriberMovesOnlyOnceTheTrackHasReachedTheServer() {
    assertThat(ada.seat.mediaServer()).contains("janus");
    assertThat(sending()).containsExactly(Role.SEND_PICTURE, Role.FORWARD_PICTURE);
    int feed = feedArrives();
    assertThat(sending()).containsExactly(Role.FORWARD_PICTURE);
    assertThat(toServer("serve"))
        .singleElement()
        .matches(serve -> serve.number("feed") == feed && serve.text("participant").equals("g1"));
    table.hub.setServer("");
    table.run(500);
    assertThat(sending()).containsExactly(Role.SEND_PICTURE);
    assertThat(ada.events).containsOnlyOnce("subscribed host.t1");
  }

  @Test
  void aNewcomerWaitsForTheServerAndDoesNotBurdenThePublisher() {
    table.join("g2", false, new ConnectOptions("Ben"));
    table.run(3_000);
    assertThat(sending()).hasSize(2);
    feedArrives();
    assertThat(toServer("serve").stream().filter(serve -> serve.number("feed") > 0)).hasSize(2);
  }

  @Test
  void aSubscriberWhoCannotReachTheServerIsServedDirectly() {
    feedArrives();
    table.run(13_000);
    assertThat(table.failures).containsExactly("forwarding g1");
    assertThat(sending()).containsExactly(Role.FORWARD_PICTURE, Role.SEND_PICTURE);
  }

  @Test
  void aPublisherWhoCannotReachTheServerServesAllDirectly() {
    table.join("g2", false, new ConnectOptions("Ben"));
    table.run(13_000);
    assertThat(table.failures).containsExactly("forwarding host");
    assertThat(sending()).containsExactly(Role.SEND_PICTURE, Role.SEND_PICTURE);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 2", "100, 0, 5", "0, 2500, 5"})
  void aSubscribersLossCountsOnlyIfThePublisherHasLatelyHadNone(
      int publishersPerMille, int millisAgo, int level) {
    host.seat.setNetworkQualityVerbosity(new Verbosity(1, 1));
    int feed = feedArrives();
    int line = toServer("serve").get(0).number("line");
    table.hub.receive("g1", Message.of("flow").with("line", line).with("flowing", true));
    table.hub.receive("host", report(feed, publishersPerMille));
    table.run(millisAgo);
    table.hub.receive("g1", report(line, 100));
    table.hub.receive("g1", report(line, 100));
    table.run(1_500);
    assertThat(host.seat.participants().get(0).networkQuality())
        .map(NetworkQuality::level)
        .contains(level);
  }

  private static Message report(int line, int lostPerMille) {
    return Message.of("report").with("line", line).with("lostPerMille", lostPerMille);
  }

  @Test
  void aGuestCannotSpeakOnAnothersLineToTheServer() {
    int feed = feedArrives();
    table.hub.receive("g1", Message.of("negotiate").with("line", feed));
    table.hub.receive(
        "host", Message.of("negotiate").with("line", toServer("serve").get(0).number("line")));
    assertThat(toServer("negotiate")).isEmpty();
  }

  @Test
  void aTrackForOneGuestAndDataStayOffTheServer() {
    host.seat.local.publish(TrackRequest.video("b").onlyFor(ada.seat.local));
    host.seat.local.publish(TrackRequest.data("notes"));
    table.run(1_000);
    assertThat(toServer("subscribed")).hasSize(1);
  }
}
