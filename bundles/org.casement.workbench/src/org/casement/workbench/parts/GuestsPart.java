package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.casement.room.Guest;
import org.casement.room.RoomState;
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

/** Those who ask to join, and below them those who are watching. */
public final class GuestsPart {
  private final Sharing sharing;
  private final Composite list;
  private final Label note;
  private final Map<Guest, Composite> rows = new HashMap<>();

  @Inject
  public GuestsPart(Composite parent, Sharing sharing) {
    this.sharing = sharing;
    parent.setLayout(new FillLayout());
    list = Widgets.scrolling(parent);
    GridLayoutFactory.fillDefaults().margins(12, 8).spacing(0, 8).applyTo(list);
    note = Widgets.paragraph(list, "");
    sharing.observe(list, this::update);
  }

  @Focus
  void focus() {
    list.setFocus();
  }

  private void update() {
    List<Guest> guests = sharing.state().map(RoomState::guests).orElse(List.of());
    rows.forEach(
        (guest, row) -> {
          if (!guests.contains(guest)) {
            row.dispose();
          }
        });
    rows.keySet().retainAll(guests);
    // Requests stay in order of arrival, so a newcomer never slides under the pointer.
    sharing
        .guests(false)
        .forEach(guest -> rows.computeIfAbsent(guest, this::request).moveBelow(null));
    sharing
        .guests(true)
        .forEach(guest -> rows.computeIfAbsent(guest, this::viewer).moveBelow(null));

    boolean locked = sharing.state().filter(RoomState::locked).isPresent();
    String key =
        sharing.state().isEmpty() ? "guests.idle" : locked ? "guests.locked" : "guests.empty";
    note.setText(Texts.get(key));
    Widgets.show(note, locked || guests.isEmpty());
    Widgets.reflow(list);
  }

  private Composite request(Guest guest) {
    Composite card = row(3, 10);
    Widgets.across().span(3, 1).applyTo(identity(card, guest));
    Widgets.across().span(3, 1).applyTo(Widgets.paragraph(card, Texts.get("guests.asks")));
    Widgets.line(card, guest.digits().substring(0, 3) + " " + guest.digits().substring(3), "large");
    Button deny =
        Widgets.button(
            card, Texts.get("guests.deny"), () -> sharing.command(room -> room.deny(guest.id())));
    Button allow =
        Widgets.button(
            card, Texts.get("guests.allow"), () -> sharing.command(room -> room.admit(guest.id())));
    Widgets.name(deny, Texts.get("guests.denyNamed", guest.name()));
    Widgets.name(allow, Texts.get("guests.allowNamed", guest.name()));
    Widgets.style(card, "request");
    return card;
  }

  private Composite viewer(Guest guest) {
    Composite row = row(2, 0);
    Widgets.across().applyTo(identity(row, guest));
    Button remove =
        Widgets.button(
            row,
            Texts.get("guests.remove"),
            () -> sharing.command(room -> room.remove(guest.id())));
    Widgets.name(remove, Texts.get("guests.removeNamed", guest.name()));
    return row;
  }

  private Composite row(int columns, int margin) {
    var row = new Composite(list, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(columns).margins(margin, margin).applyTo(row);
    return row;
  }

  private static Composite identity(Composite parent, Guest guest) {
    var block = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(block);
    Widgets.line(block, guest.name(), "strong");
    Widgets.line(block, Texts.get("guests.details", guest.address(), guest.device()), "quiet");
    return block;
  }
}
