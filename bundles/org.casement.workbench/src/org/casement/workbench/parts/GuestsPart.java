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
import org.casement.room.Guest;
import org.casement.room.HostedRoom;
import org.casement.room.Member;
import org.casement.room.PictureState;
import org.casement.room.RoomState;
import org.casement.room.api.Outage;
import org.casement.room.api.TrackKind;
import org.casement.tool.Action;
import org.casement.workbench.Badges;
import org.casement.workbench.Confidences;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Text;

/** Those who ask to join, and below them everyone else in the room. */
public final class GuestsPart {
  /** What a row shows, so that it is made anew only when that changes. */
  private record Row(
      String id,
      String name,
      String details,
      String activity,
      boolean mayPublish,
      boolean asks,
      List<Action> actions) {}

  /** Controls for a whole crowd would take seconds to lay out. */
  private static final int MOST_ROWS = 20;

  private final Sharing sharing;
  private final Badges badges;
  private final Composite list;
  private final Label note;
  private final Text search;
  private final Button allowAll;
  private final Label unshown;
  private final Map<Object, Composite> rows = new HashMap<>();

  @Inject
  public GuestsPart(Composite parent, Sharing sharing, Badges badges, Confidences confidences) {
    this.sharing = sharing;
    this.badges = badges;
    parent.setLayout(new FillLayout());
    list = Widgets.scrolling(parent);
    GridLayoutFactory.fillDefaults().margins(12, 8).spacing(0, 8).applyTo(list);
    note = Widgets.paragraph(list, "");
    search = new Text(list, SWT.SEARCH | SWT.ICON_CANCEL);
    search.setMessage(Texts.get("guests.find"));
    Widgets.across().applyTo(search);
    allowAll = Widgets.button(list, "", () -> sharing.asHost(HostedRoom::admitAll));
    Widgets.across().applyTo(allowAll);
    unshown = Widgets.paragraph(list, "");
    search.addListener(SWT.Modify, event -> update());
    confidences.guard(parent, () -> !sharing.guests(false).isEmpty());
    sharing.observe(list, this::update);
  }

  @Focus
  void focus() {
    list.setFocus();
  }

  private void update() {
    String sought = search.getText().strip().toLowerCase(Locale.ROOT);
    Predicate<String> matches = name -> name.toLowerCase(Locale.ROOT).contains(sought);
    List<Guest> knocking = sharing.guests(false);
    List<Guest> waiting =
        knocking.stream().filter(guest -> matches.test(guest.name())).limit(MOST_ROWS).toList();
    List<Member> others =
        sharing.state().stream().flatMap(state -> state.members().stream().skip(1)).toList();
    Set<String> asking =
        sharing.state().stream()
            .flatMap(state -> state.tools().actions().stream())
            .filter(action -> !action.question().isEmpty())
            .map(Action::participant)
            .collect(Collectors.toSet());
    List<Row> present =
        others.stream()
            .filter(member -> matches.test(member.name()))
            .sorted(
                Comparator.comparing(
                    member ->
                        others.size() > MOST_ROWS
                            && !member.asks()
                            && !asking.contains(member.id())))
            .limit(MOST_ROWS)
            .map(this::describe)
            .toList();
    int total = knocking.size() + sharing.state().map(state -> state.size() - 1).orElse(0);
    Set<Object> wanted = new HashSet<>(waiting);
    wanted.addAll(present);
    List.copyOf(rows.keySet()).stream()
        .filter(key -> !wanted.contains(key))
        .map(rows::remove)
        .forEach(Composite::dispose);
    // Requests stay in order of arrival, so a newcomer never slides under the pointer.
    waiting.forEach(guest -> rows.computeIfAbsent(guest, any -> request(guest)).moveBelow(null));
    present.forEach(
        member -> rows.computeIfAbsent(member, any -> participant(member)).moveBelow(null));
    boolean locked = sharing.state().filter(RoomState::locked).isPresent();
    note.setText(
        Texts.get(!sharing.isHost() ? "guests.idle" : locked ? "guests.locked" : "guests.empty"));
    Widgets.show(note, locked || total == 0);
    Widgets.show(search, total > MOST_ROWS || !sought.isEmpty());
    allowAll.setText(Texts.get("guests.allowAll", knocking.size()));
    Widgets.show(allowAll, knocking.size() > 1);
    unshown.setText(Texts.get("guests.unshown", total - wanted.size()));
    unshown.moveBelow(null);
    Widgets.show(unshown, total > wanted.size());
    Widgets.reflow(list);
  }

  private Row describe(Member member) {
    String details =
        sharing.guests(true).stream()
            .filter(guest -> guest.id().equals(member.id()))
            .findFirst()
            .map(GuestsPart::details)
            .orElse(member.id().equals(Member.HOST) ? Texts.get("guests.host") : "");
    String activity =
        member.tracks().stream()
            .filter(track -> track.kind() != TrackKind.DATA)
            .map(
                track ->
                    track.state() == PictureState.PAUSED
                        ? Texts.get("guests.off", track.name())
                        : track.name())
            .collect(Collectors.joining(" · "));
    return new Row(
        member.id(),
        member.name(),
        details,
        member.outage() == Outage.NONE ? activity : Texts.get("guests.reconnecting"),
        member.mayPublish(),
        member.asks(),
        sharing.actions(member.id()));
  }

  private Composite request(Guest guest) {
    Composite card = row(3, 10);
    Widgets.across().span(3, 1).applyTo(identity(card, guest.name(), details(guest)));
    Widgets.across().span(3, 1).applyTo(Widgets.paragraph(card, Texts.get("guests.asks")));
    Widgets.line(card, Widgets.spaced(guest.digits()), "large");
    button(card, "guests.deny", guest.name(), room -> room.deny(guest.id()));
    button(card, "guests.allow", guest.name(), room -> room.admit(guest.id()));
    Widgets.style(card, "request");
    return card;
  }

  private Composite participant(Row member) {
    boolean asks = member.asks && sharing.isHost();
    List<Action> answers =
        member.actions.stream().filter(action -> !action.question().isEmpty()).toList();
    Composite row = row(3, asks || !answers.isEmpty() ? 10 : 0);
    var head = new Composite(row, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(head);
    Composite block =
        identity(
            head,
            member.name,
            member.details,
            member.activity,
            asks ? Texts.get("guests.asksToPresent") : "");
    Widgets.across().applyTo(block);
    GridDataFactory.fillDefaults()
        .applyTo(
            badges.slot(
                head,
                room ->
                    room.participants().stream()
                        .filter(each -> each.id().equals(member.id))
                        .findFirst()));
    Widgets.across().span(3, 1).applyTo(head);
    if (!answers.isEmpty()) {
      Widgets.across().span(3, 1).applyTo(Widgets.paragraph(row, answers.get(0).question()));
      answers.forEach(
          answer ->
              Widgets.button(row, Widgets.literal(answer.label()), () -> sharing.use(answer)));
      Widgets.style(row, "request");
      return row;
    }
    if (asks) {
      button(row, "guests.notNow", member.name, room -> room.setMayPublish(member.id, false));
    }
    if (sharing.isHost()) {
      button(
          row,
          member.mayPublish ? "guests.disallow" : "guests.present",
          member.name,
          room -> room.setMayPublish(member.id, !member.mayPublish));
    }
    if (sharing.isHost() && !asks) {
      button(row, "guests.remove", member.name, room -> room.remove(member.id));
    }
    if (!asks && !member.actions.isEmpty()) {
      Widgets.name(
          Widgets.button(row, Texts.get("guests.more"), () -> showMenu(member.actions)),
          Texts.get("guests.named", Texts.get("guests.more"), member.name));
    }
    Widgets.style(row, asks ? "request" : "");
    return row;
  }

  private void showMenu(List<Action> actions) {
    var menu = new Menu(list);
    for (Action action : actions) {
      var item = new MenuItem(menu, SWT.PUSH);
      item.setText(Widgets.literal(action.label()));
      item.addListener(SWT.Selection, event -> sharing.use(action));
    }
    // The choice is told after the menu has gone.
    menu.addListener(SWT.Hide, event -> event.display.asyncExec(menu::dispose));
    menu.setVisible(true);
  }

  private void button(
      Composite parent,
      String key,
      String name,
      Function<HostedRoom, CompletableFuture<Void>> action) {
    Widgets.name(
        Widgets.button(parent, Texts.get(key), () -> sharing.asHost(action)),
        Texts.get("guests.named", Texts.get(key), name));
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

  private static String details(Guest guest) {
    return Texts.get("guests.details", guest.address(), guest.device());
  }

  private static Composite identity(Composite parent, String name, String... facts) {
    var block = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(block);
    Widgets.line(block, name, "strong");
    Stream.of(facts)
        .filter(fact -> !fact.isEmpty())
        .forEach(fact -> Widgets.line(block, fact, "quiet"));
    return block;
  }
}
