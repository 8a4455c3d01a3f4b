package org.casement.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Priority;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.TrackKind;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Guest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomState.Links;
import org.casement.signaling.Entrance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RoomEventPrinterTest {
  private final Terminal json = new Terminal();
  private final Terminal text = new Terminal();
  private final List<RoomEventPrinter> printers =
      List.of(
          new RoomEventPrinter(json.output(true), true),
          new RoomEventPrinter(text.output(false), true));
  private final Stubs stubs = new Stubs();
  private final RemoteParticipant ada =
      stubs.of(RemoteParticipant.class, Map.of("id", "g1", "name", "Ada"));

  private static Guest guest(boolean admitted) {
    return new Guest("g1", "Ada", "Safari", "10.0.0.2", "107237", admitted);
  }

  /** The JSON lines with single quotes, which are easier to write in Java. */
  private List<String> events() {
    return json.out().stream().map(line -> line.replace('"', '\'')).toList();
  }

  static Stream<Arguments> roomEvents() {
    return Stream.of(
        arguments(
            new RoomEvent.JoinRequested(guest(false)),
            "{'event':'joinRequested','participant':'g1','name':'Ada','address':'10.0.0.2',"
                + "'device':'Safari','digits':'107237'}",
            "Ada asks to join from 10.0.0.2 (Safari). If their screen shows 107237, type: admit g1"),
        arguments(
            new RoomEvent.GuestAdmitted(guest(true)),
            "{'event':'participantConnected','participant':'g1','name':'Ada'}",
            "Ada (g1) is watching."),
        arguments(
            new RoomEvent.GuestGone(guest(true), DisconnectReason.LOST),
            "{'event':'participantDisconnected','participant':'g1','name':'Ada','reason':'lost'}",
            "Ada (g1) is gone: lost."),
        arguments(
            new RoomEvent.GuestGone(guest(false), DisconnectReason.DENIED),
            "{'event':'joinClosed','participant':'g1','name':'Ada','reason':'denied'}",
            "Ada (g1) is gone: denied."),
        arguments(
            new RoomEvent.Waiting("107237"),
            "{'event':'waiting','digits':'107237'}",
            "Waiting for the host, who should see 107237."),
        arguments(
            new RoomEvent.Announced("masked", Map.of("mask", "all"), "Masked."),
            "{'event':'masked','mask':'all'}",
            "Masked."));
  }

  @ParameterizedTest
  @MethodSource("roomEvents")
  void anEventIsOneLineOfJsonOrOfText(RoomEvent event, String asJson, String asText) {
    printers.forEach(printer -> printer.happened(event));

    assertThat(events()).containsExactly(asJson);
    assertThat(text.out()).containsExactly(asText);
  }

  @Test
  void onlyPeopleGetTheQrCode() {
    var entrance = new Entrance(URI.create("https://h/"), "");
    var links =
        new Links(
            "lan", "r", "https://h/#v=1", "https://h/#v=1x", "", entrance, List.of(), true, "AB");

    printers.forEach(printer -> printer.happened(new RoomEvent.Opened(links)));

    assertThat(events())
        .containsExactly(
            "{'event':'ready','port':443,'link':'https://h/#v=1',"
                + "'compactLink':'https://h/#v=1x','shortLink':'','reach':'network','room':'r',"
                + "'fingerprint':'AB'}");
    assertThat(text.out())
        .anyMatch(line -> line.contains("█"))
        .endsWith(
            "Link:       https://h/#v=1x",
            "Short link: off; type renew for a new one",
            "Reach:      this network only; for guests elsewhere, give --signaling a team server",
            "Certificate: SHA-256 AB");
  }

  @Test
  void problemsGoToStandardErrorAndAnEndedSourceIsAnError() {
    for (Problem problem : List.of(Problem.TUNNELLED, Problem.SOURCE_ENDED)) {
      printers.forEach(printer -> printer.happened(new RoomEvent.Warning(problem, "Oh.")));
    }

    assertThat(events())
        .containsExactly(
            "{'event':'warning','code':'tunnelled','message':'Oh.'}",
            "{'event':'error','code':'sourceEnded','message':'Oh.'}");
    assertThat(text.out()).isEmpty();
    assertThat(text.err())
        .containsExactly("casement: warning: Oh.", "casement: Oh.")
        .isEqualTo(json.err());
  }

  @Test
  void leavingEndsTheCommand() {
    var left = new RoomEvent.Left("ended", "Over.");

    printers.get(0).happened(left);

    assertThat(events()).containsExactly("{'event':'disconnected','reason':'ended'}");
    assertThat(printers.get(0).whenEnded()).isCompletedWithValue(left);
  }

  @Test
  void chatCannotControlTheTerminal() {
    var chat =
        stubs.of(
            RemotePublication.class, Map.of("id", "g1.t1", "name", "chat", "participant", ada));

    printers.forEach(printer -> printer.message(chat, "a\n\u001b[2J"));

    assertThat(events()).singleElement().asString().endsWith("'text':'a\\n\\u001b[2J'}");
    assertThat(text.out()).containsExactly("Ada: a  [2J");
  }

  @Test
  void scriptsGetEachChangeOfLevelAndPeopleTheOnesThatMatter() {
    for (int level : List.of(5, 5, 3, 5, 0, 5)) {
      var quality = new NetworkQuality(level, Map.of(), NetworkQuality.Cause.NONE, Map.of());
      printers.forEach(printer -> printer.networkQualityChanged(ada, quality));
    }

    assertThat(events())
        .map(line -> line.replaceAll(".*'level':|}", ""))
        .containsExactly("5", "3", "5", "0", "5");
    assertThat(text.out())
        .containsExactly("Ada's network is at 3 of 5.", "Ada's network is at 5 of 5.");
  }

  @Test
  void onlyWhatChangedAboutATrackIsPrinted() {
    Map<String, Object> state = new HashMap<>(Map.of("id", "g1.t1", "name", "Screen"));
    state.putAll(Map.of("kind", TrackKind.VIDEO, "priority", Priority.HIGH, "participant", ada));
    state.putAll(Map.of("isEnabled", true, "track", Optional.empty()));
    var publication = stubs.of(RemotePublication.class, state);
    RoomEventPrinter printer = printers.get(0);

    printer.trackPublished(publication);
    printer.trackChanged(publication);
    state.put("isEnabled", false);
    printer.trackChanged(publication);

    assertThat(events())
        .containsExactly(
            "{'event':'trackPublished','participant':'g1','track':'g1.t1','kind':'video',"
                + "'name':'Screen','priority':'high'}",
            "{'event':'trackDisabled','participant':'g1','track':'g1.t1'}");
  }
}
