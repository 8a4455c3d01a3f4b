package org.casement.workbench.bar;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.casement.capture.SourceInfo;
import org.casement.picture.Quality;
import org.casement.room.api.Outage;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.casement.room.model.Guest;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.signaling.Entrance;
import org.casement.tool.Action;
import org.casement.workbench.bar.BarModel.Front;
import org.casement.workbench.state.ChatLog;
import org.casement.workbench.state.Request;
import org.junit.jupiter.api.Test;

class BarModelTest {
  private final ChatLog chat = new ChatLog();
  private final BarModel model = new BarModel(List.of());
  private final List<Guest> guests = new ArrayList<>();
  private final List<ParticipantInfo> others = new ArrayList<>();
  private final List<Action> actions = new ArrayList<>();
  private final List<RoomState.Shared> shared = new ArrayList<>();
  private final List<TrackInfo> tracks = new ArrayList<>();
  private final List<RoomEvent.Warning> warnings = new ArrayList<>();
  private boolean exposed;
  private Front front = Front.OTHER_PROGRAM;
  private long now;

  @Test
  void showsEachKindOfRequestWithKnocksFirst() {
    others.add(participant("Ada", true, false));
    others.add(participant("Bo", false, false));
    var grant = new Action("Give Control", "grant Bo", "Bo", "May I?");
    actions.addAll(List.of(grant, new Action("Trust", "trust Bo", "Bo", "")));
    Guest eve = knock("Eve");

    assertThat(cards())
        .containsExactly(
            new Card.Asking(new Request.ToJoin(eve)),
            new Card.Asking(new Request.ToPresent("Ada", "Ada")),
            new Card.Asking(new Request.FromTool("Bo", "May I?", List.of(grant))));
  }

  @Test
  void countsTheRequestsThatDoNotFit() {
    for (int i = 0; i < 50; i++) {
      knock("Guest " + i);
    }

    assertThat(cards()).hasSize(BarModel.MAX_REQUESTS + 1).endsWith(new Card.MoreWaiting(47));
  }

  @Test
  void showsAMessageForAWhileAndCountsItUntilItIsRead() {
    chat.add("Ada", "Hello");
    chat.addOwn("You", "Hi");
    assertThat(cards()).containsExactly(new Card.Message(chat.entries().get(0)));

    now += News.MILLIS;
    assertThat(cards()).isEmpty();
    assertThat(status().unread()).isOne();

    model.toggleChat();
    assertThat(cards()).hasSize(2);
    assertThat(status().unread()).isZero();
  }

  @Test
  void takesNoMessageForNewsThatTheUserHasSeenInTheWorkbench() {
    chat.add("Ada", "Before the bar");
    var later = new BarModel(chat.entries());
    assertThat(later.update(state(), chat.entries(), false, Front.OTHER_PROGRAM, 0)).isEmpty();

    chat.add("Ada", "In the chat view");
    assertThat(later.update(state(), chat.entries(), false, Front.CHAT, 0)).isEmpty();
    assertThat(later.status(state(), false).unread()).isZero();
  }

  @Test
  void coversTheWorkbenchOnlyWithRequests() {
    front = Front.WORKBENCH;
    chat.add("Ada", "Hello");
    others.add(participant("Ada", false, true));
    Guest eve = knock("Eve");

    assertThat(cards()).containsExactly(new Card.Asking(new Request.ToJoin(eve)));
    assertThat(status().unread()).isOne();
    assertThat(status().recorded()).isTrue();
  }

  @Test
  void whenFoldedStillShowsRequestsButOnlyCountsMessages() {
    model.toggleFolded();
    chat.add("Ada", "Hello");
    Guest eve = knock("Eve");

    assertThat(cards()).containsExactly(new Card.Asking(new Request.ToJoin(eve)));
    assertThat(status().unread()).isOne();
  }

  @Test
  void announcesEachStartOfARecordingAndMarksItWhileItLasts() {
    others.add(participant("Ada", false, true));
    assertThat(cards()).containsExactly(new Card.Recording("Ada"));

    now += News.MILLIS;
    assertThat(cards()).isEmpty();
    assertThat(status().recorded()).isTrue();

    others.set(0, participant("Ada", false, false));
    assertThat(cards()).isEmpty();
    assertThat(status().recorded()).isFalse();

    others.set(0, participant("Ada", false, true));
    assertThat(cards()).containsExactly(new Card.Recording("Ada"));
  }

  @Test
  void saysForAWhileWhyGuestsDoNotSeeSomething() {
    var notes = new RoomEvent.Warning(Problem.SOURCE_INCOMPLETE, "Notes are left out.");
    warnings.addAll(List.of(notes, new RoomEvent.Warning(Problem.SFU_IN_USE, "Not the picture.")));
    assertThat(cards()).containsExactly(new Card.Warning("Notes are left out."));

    now += News.MILLIS;
    warnings.add(new RoomEvent.Warning(Problem.SOURCE_HIDDEN, "Minimised."));
    assertThat(cards()).containsExactly(new Card.Warning("Minimised."));

    warnings.clear();
    assertThat(cards()).isEmpty();
    warnings.add(notes);
    assertThat(cards()).containsExactly(new Card.Warning("Notes are left out."));

    front = Front.WORKBENCH;
    assertThat(cards()).isEmpty();
  }

  @Test
  void whereGuestsCanSeeItSaysOnlyThatSomethingWaitsUntilThePictureIsPaused() {
    exposed = true;
    Guest eve = knock("Eve");
    chat.add("Ada", "Hello");
    assertThat(cards()).containsExactly(new Card.Withheld(1, true));

    now += News.MILLIS;
    model.reveal();
    assertThat(cards()).containsExactly(new Card.Withheld(1, true));
    exposed = false;
    assertThat(cards())
        .containsExactly(
            new Card.Asking(new Request.ToJoin(eve)), new Card.Message(chat.entries().get(0)));

    guests.clear();
    exposed = true;
    assertThat(cards()).isEmpty();
  }

  @Test
  void neverGivesGuestsANameDigitsOrChat() {
    var random = new Random(19);
    share("t1", "Slides", "", TrackState.LIVE);
    share("t2", "secret's screen", "g1", TrackState.LIVE);
    for (int step = 0; step < 2_000; step++) {
      String name = "secret" + step;
      switch (random.nextInt(10)) {
        case 0 -> knock(name);
        case 1 -> chat.add(name, name);
        case 2 -> others.add(participant(name, random.nextBoolean(), random.nextBoolean()));
        case 3 -> model.toggleChat();
        case 4 -> model.toggleFolded();
        case 5 -> model.reveal();
        case 6 -> exposed = !exposed;
        case 7 -> now += random.nextInt(20_000);
        case 8 -> warnings.add(new RoomEvent.Warning(Problem.SOURCE_INCOMPLETE, name));
        default -> List.of(guests, others, warnings).forEach(List::clear);
      }

      for (Card card : cards()) {
        assertThat(card.isPrivate()).isEqualTo(card.toString().contains("secret"));
        assertThat(exposed && card.isPrivate()).isFalse();
      }
      assertThat(status().toString()).doesNotContain("secret");
    }
  }

  @Test
  void saysThatItSharesWhileAnyPictureGoesOut() {
    assertThat(status().title()).isEqualTo("Not sharing");
    share("t1", "Slides", "", TrackState.PAUSED);
    assertThat(status().title()).isEqualTo("Paused: Slides");
    share("t2", "Tablet", "g1", TrackState.LIVE);
    assertThat(status().title()).isEqualTo("Sharing Slides +1");
    shared.remove(0);
    assertThat(status().title()).isEqualTo("Sharing a private picture");
  }

  private List<Card> cards() {
    return model.update(state(), chat.entries(), exposed, front, now);
  }

  private Status status() {
    return model.status(state(), false);
  }

  private Guest knock(String name) {
    guests.add(new Guest(name, name, "Firefox", "192.0.2.1", "123456", false));
    return guests.get(guests.size() - 1);
  }

  private void share(String id, String title, String audience, TrackState state) {
    var source = new SourceInfo("window:" + id, title, 1, 1, true);
    shared.add(new RoomState.Shared(id, source, List.of(), Optional.empty(), state));
    tracks.add(new TrackInfo(id, TrackKind.VIDEO, title, Priority.HIGH, state, false, audience));
  }

  private static ParticipantInfo participant(String name, boolean asks, boolean records) {
    Map<String, String> attributes = records ? Map.of("recording", "on") : Map.of();
    return new ParticipantInfo(name, name, false, asks, Outage.NONE, attributes, List.of());
  }

  private RoomState state() {
    var entrance = new Entrance(URI.create("http://localhost/"), "", "");
    var links = new RoomState.Links("lan", "r", "l", "l", "", entrance, List.of(), false, "");
    List<ParticipantInfo> all = new ArrayList<>(others);
    all.add(0, new ParticipantInfo("host", "Me", true, false, Outage.NONE, Map.of(), tracks));
    return new RoomState(
        new RoomState.Hosting(links, false, guests),
        shared,
        TrackState.LIVE,
        Quality.DEFAULT,
        true,
        all,
        all.size(),
        Optional.empty(),
        new RoomState.Tools(actions, List.of()),
        warnings);
  }
}
