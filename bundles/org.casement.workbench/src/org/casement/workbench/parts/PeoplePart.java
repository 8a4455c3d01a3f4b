package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.List;
import org.casement.people.CallUi;
import org.casement.people.Person;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.state.Calls;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** The People view: the other workbenches that can be called, and the call that is ringing. */
public final class PeoplePart {
  private final Calls calls;
  private final CurrentRoom room;
  private final Button onLan;
  private final Composite list;
  private List<Object> shown = List.of();

  @Inject
  public PeoplePart(
      Composite frame, Calls calls, CurrentRoom room, Observers observers, SecretControls secrets) {
    this.calls = calls;
    this.room = room;
    Composite parent = Widgets.page(frame);
    GridLayoutFactory.fillDefaults().margins(12, 8).applyTo(parent);
    onLan = new Button(parent, SWT.CHECK);
    onLan.setText(Texts.get("people.onLan"));
    onLan.addListener(SWT.Selection, event -> calls.setVisibleOnLan(onLan.getSelection()));
    list = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(list.getParent());
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(6, 8).applyTo(list);
    secrets.add(parent, () -> calls.pendingCall().isPresent());
    observers.add(list, this::update);
  }

  @Focus
  void focus() {
    list.setFocus();
  }

  private void update() {
    onLan.setSelection(calls.isVisibleOnLan());
    boolean canCall = calls.pendingCall().isEmpty() && (room.isIdle() || room.isHost());
    List<Object> now =
        List.of(calls.people(), calls.pendingCall(), calls.problem(), canCall, calls.isVisible());
    if (now.equals(shown)) {
      return;
    }
    shown = now;
    List.of(list.getChildren()).forEach(Control::dispose);
    calls.pendingCall().ifPresent(this::addPendingCall);
    if (!calls.problem().isEmpty()) {
      Widgets.style(note(Phrases.of(calls.problem())), "problem");
    } else if (calls.people().isEmpty()) {
      note(Texts.get(calls.isVisible() ? "people.nobody" : "people.off"));
    }
    for (Person person : calls.people()) {
      var block = new Composite(list, SWT.NONE);
      Widgets.fillWidth().applyTo(block);
      GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(block);
      Widgets.line(block, person.name(), "strong");
      Widgets.line(block, Texts.get(person.inLobby() ? "people.lobby" : "people.lan"), "quiet");
      Button call =
          Widgets.button(list, Texts.get("people.call"), () -> calls.service().call(person));
      Widgets.setAccessibleName(call, Texts.get("people.call") + " " + person.name());
      call.setEnabled(canCall);
    }
    Widgets.reflow(list);
  }

  private Label note(String text) {
    Label note = Widgets.paragraph(list, text);
    Widgets.fillWidth().span(2, 1).applyTo(note);
    return note;
  }

  private void addPendingCall(CallUi.PendingCall call) {
    var card = new Composite(list, SWT.NONE);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, false).applyTo(card);
    GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).margins(10, 10).applyTo(card);
    Widgets.fillWidth()
        .span(2, 1)
        .applyTo(Widgets.line(card, Texts.get(headingOf(call), call.name()), "strong"));
    if (!call.digits().isEmpty()) {
      Widgets.fillWidth().span(2, 1).applyTo(Widgets.paragraph(card, Texts.get("people.digits")));
      Widgets.fillWidth()
          .span(2, 1)
          .applyTo(Widgets.line(card, Widgets.formatDigits(call.digits()), "large"));
    }
    Widgets.fillWidth()
        .applyTo(
            Widgets.button(
                card,
                Texts.get(call.incoming() && !call.accepted() ? "people.decline" : "people.hangUp"),
                calls.service()::hangUp));
    if (call.needsConfirming()) {
      Widgets.fillWidth()
          .applyTo(
              Widgets.button(
                  card, Texts.get("people.confirm"), () -> calls.service().confirm(call.digits())));
    } else if (call.incoming() && !call.accepted()) {
      Button accept = Widgets.button(card, Texts.get("people.accept"), calls.service()::accept);
      Widgets.fillWidth().applyTo(accept);
      Widgets.setPrimary(accept, true);
    }
    Widgets.style(card, "request");
  }

  private static String headingOf(CallUi.PendingCall call) {
    if (call.accepted()) {
      return call.incoming() ? "people.joining" : "people.accepted";
    }
    return call.incoming() ? "people.incoming" : "people.outgoing";
  }
}
