package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.room.HostedRoom;
import org.casement.room.api.Outage;
import org.casement.room.api.TrackKind;
import org.casement.room.model.Guest;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackState;
import org.casement.tool.Action;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.extensions.Badges;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Text;

/** The Guests view: the join requests, and below them the other participants. */
public final class GuestsPart {
  /** What a participant's row shows. The row is rebuilt only when this changes. */
  private record Row(
      String id,
      String name,
      String details,
      String activity,
      boolean mayPublish,
      boolean asks,
      List<Action> actions) {}

  /** Laying out a row for everyone in a large audience would take seconds. */
  private static final int MAX_ROWS = 20;

  private final CurrentRoom room;
  private final Badges badges;
  private final Composite list;
  private final Label note;
  private final Text search;
  private final Button allowAll;
  private final Label overflow;
  private final Map<Object, Composite> rows = new HashMap<>();

  @Inject
  public GuestsPart(
      Composite parent,
      CurrentRoom room,
      Observers observers,
      Badges badges,
      SecretControls secrets) {
    this.room = room;
    this.badges = badges;
    parent.setLayout(new FillLayout());
    list = Widgets.scrolling(parent);
    GridLayoutFactory.fillDefaults().margins(12, 8).spacing(0, 8).applyTo(list);
    note = Widgets.paragraph(list, "");
    search = new Text(list, SWT.SEARCH | SWT.ICON_CANCEL);
    search.setMessage(Texts.get("guests.find"));
    Widgets.fillWidth().applyTo(search);
    allowAll = Widgets.button(list, "", () -> room.hostCommand(HostedRoom::admitAll));
    Widgets.fillWidth().applyTo(allowAll);
    overflow = Widgets.paragraph(list, "");
    search.addListener(SWT.Modify, event -> update());
    secrets.add(parent, () -> !room.waitingGuests().isEmpty());
    observers.add(list, this::update);
  }

  @Focus
  void focus() {
    list.setFocus();
  }

  private void update() {
    String query = search.getText().strip().toLowerCase(Locale.ROOT);
    Predicate<String> matches = name -> name.toLowerCase(Locale.ROOT).contains(query);
    List<Guest> requests = room.waitingGuests();
    List<Guest> waiting =
        requests.stream().filter(guest -> matches.test(guest.name())).limit(MAX_ROWS).toList();
    List<ParticipantInfo> others =
        room.state().stream().flatMap(state -> state.participants().stream().skip(1)).toList();
    Set<String> asking =
        room.state().stream()
            .flatMap(state -> state.tools().actions().stream())
            .filter(action -> !action.question().isEmpty())
            .map(Action::participant)
            .collect(Collectors.toSet());
    // When not everyone fits, those who wait for an answer come first.
    List<Row> present =
        others.stream()
            .filter(participant -> matches.test(participant.name()))
            .sorted(
                Comparator.comparing(
                    participant ->
                        others.size() > MAX_ROWS
                            && !participant.asksToPublish()
                            && !asking.contains(participant.id())))
            .limit(MAX_ROWS)
            .map(this::describe)
            .toList();
    int total = requests.size() + room.state().map(state -> state.size() - 1).orElse(0);
    Set<Object> wanted = new HashSet<>(waiting);
    wanted.addAll(present);
    List.copyOf(rows.keySet()).stream()
        .filter(key -> !wanted.contains(key))
        .map(rows::remove)
        .forEach(Composite::dispose);
    // Requests stay in order of arrival, so a newcomer never slides under the pointer.
    waiting.forEach(
        guest -> rows.computeIfAbsent(guest, any -> requestCard(guest)).moveBelow(null));
    present.forEach(
        participant ->
            rows.computeIfAbsent(participant, any -> participantRow(participant)).moveBelow(null));
    boolean locked = room.state().filter(RoomState::locked).isPresent();
    note.setText(
        Texts.get(!room.isHost() ? "guests.idle" : locked ? "guests.locked" : "guests.empty"));
    Widgets.setShown(note, locked || total == 0);
    Widgets.setShown(search, total > MAX_ROWS || !query.isEmpty());
    allowAll.setText(Texts.get("guests.allowAll", requests.size()));
    Widgets.setShown(allowAll, requests.size() > 1);
    overflow.setText(Texts.get("guests.unshown", total - wanted.size()));
    overflow.moveBelow(null);
    Widgets.setShown(overflow, total > wanted.size());
    Widgets.reflow(list);
  }

  private Row describe(ParticipantInfo participant) {
    String details =
        room.admittedGuests().stream()
            .filter(guest -> guest.id().equals(participant.id()))
            .findFirst()
            .map(Widgets::formatDetails)
            .orElse(participant.id().equals(ParticipantInfo.HOST) ? Texts.get("guests.host") : "");
    String activity =
        participant.tracks().stream()
            .filter(track -> track.kind() != TrackKind.DATA)
            .map(
                track ->
                    track.state() == TrackState.PAUSED
                        ? Texts.get("guests.off", Phrases.title(track.name()))
                        : Phrases.title(track.name()))
            .collect(Collectors.joining(" · "));
    return new Row(
        participant.id(),
        participant.name(),
        details,
        participant.outage() == Outage.NONE ? activity : Texts.get("guests.reconnecting"),
        participant.mayPublish(),
        participant.asksToPublish(),
        room.toolActions(participant.id()));
  }

  private Composite requestCard(Guest guest) {
    Composite card = row(3, 10);
    Widgets.fillWidth()
        .span(3, 1)
        .applyTo(nameAndDetails(card, guest.name(), Widgets.formatDetails(guest)));
    Widgets.fillWidth().span(3, 1).applyTo(Widgets.paragraph(card, Texts.get("guests.asks")));
    Widgets.line(card, Widgets.formatDigits(guest.digits()), "large");
    button(card, "guests.deny", guest.name(), hosted -> hosted.deny(guest.id()));
    Widgets.setPrimary(
        button(card, "guests.allow", guest.name(), hosted -> hosted.admit(guest.id())), true);
    Widgets.style(card, "request");
    return card;
  }

  private Composite participantRow(Row participant) {
    boolean asks = participant.asks && room.isHost();
    List<Action> answers =
        participant.actions.stream().filter(action -> !action.question().isEmpty()).toList();
    Composite row = row(3, asks || !answers.isEmpty() ? 10 : 0);
    var head = new Composite(row, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(head);
    Composite block =
        nameAndDetails(
            head,
            participant.name,
            participant.details,
            participant.activity,
            asks ? Texts.get("guests.asksToPresent") : "");
    Widgets.fillWidth().applyTo(block);
    GridDataFactory.fillDefaults()
        .applyTo(
            badges.slot(
                head,
                model ->
                    model.participants().stream()
                        .filter(each -> each.id().equals(participant.id))
                        .findFirst()));
    Widgets.fillWidth().span(3, 1).applyTo(head);
    addQuestions(row, answers);
    if (asks) {
      button(
          row,
          "guests.notNow",
          participant.name,
          hosted -> hosted.setMayPublish(participant.id, false));
    }
    if (room.isHost()) {
      button(
          row,
          participant.mayPublish ? "guests.revoke" : "guests.present",
          participant.name,
          hosted -> hosted.setMayPublish(participant.id, !participant.mayPublish));
    }
    if (room.isHost() && !asks) {
      button(row, "guests.remove", participant.name, hosted -> hosted.remove(participant.id));
    }
    List<Action> more =
        participant.actions.stream().filter(each -> each.question().isEmpty()).toList();
    if (!asks && !more.isEmpty()) {
      Widgets.setAccessibleName(
          Widgets.button(row, Texts.get("guests.more"), () -> showMenu(more)),
          Texts.get("guests.named", Texts.get("guests.more"), participant.name));
    }
    Widgets.style(row, asks || !answers.isEmpty() ? "request" : "");
    return row;
  }

  /** The row keeps its own buttons below these, so that asking saves nobody from being removed. */
  private void addQuestions(Composite row, List<Action> answers) {
    for (String question : answers.stream().map(Action::question).distinct().toList()) {
      Widgets.fillWidth().span(3, 1).applyTo(Widgets.paragraph(row, question));
      var buttons = new Composite(row, SWT.NONE);
      Widgets.fillWidth().span(3, 1).applyTo(buttons);
      RowLayoutFactory.fillDefaults().spacing(5).wrap(true).applyTo(buttons);
      answers.stream()
          .filter(answer -> answer.question().equals(question))
          .forEach(
              answer ->
                  Widgets.button(
                      buttons, Widgets.escape(answer.label()), () -> room.perform(answer)));
    }
  }

  private void showMenu(List<Action> actions) {
    var menu = new Menu(list);
    for (Action action : actions) {
      var item = new MenuItem(menu, SWT.PUSH);
      item.setText(Widgets.escape(action.label()));
      item.addListener(SWT.Selection, event -> room.perform(action));
    }
    // The selection event comes after the menu is hidden, so the menu must live a little longer.
    menu.addListener(SWT.Hide, event -> event.display.asyncExec(menu::dispose));
    menu.setVisible(true);
  }

  private Button button(
      Composite parent,
      String key,
      String name,
      Function<HostedRoom, CompletableFuture<Void>> action) {
    Button button = Widgets.button(parent, Texts.get(key), () -> room.hostCommand(action));
    Widgets.setAccessibleName(button, Texts.get("guests.named", Texts.get(key), name));
    return button;
  }

  private Composite row(int columns, int margin) {
    var row = new Composite(list, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    GridLayoutFactory.fillDefaults()
        .numColumns(columns)
        .margins(margin, margin)
        .spacing(5, 3)
        .applyTo(row);
    return row;
  }

  private static Composite nameAndDetails(Composite parent, String name, String... lines) {
    var block = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(block);
    Widgets.line(block, name, "strong");
    Stream.of(lines)
        .filter(line -> !line.isEmpty())
        .forEach(line -> Widgets.line(block, line, "quiet"));
    return block;
  }
}
