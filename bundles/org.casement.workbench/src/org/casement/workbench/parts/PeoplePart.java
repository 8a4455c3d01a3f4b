package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.List;
import org.casement.people.Caller;
import org.casement.people.Person;
import org.casement.workbench.Calls;
import org.casement.workbench.Confidences;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** Other workbenches, and the call that is ringing. */
public final class PeoplePart {
  private final Calls calls;
  private final Sharing sharing;
  private final Button onLan;
  private final Composite list;
  private List<Object> shown = List.of();

  @Inject
  public PeoplePart(Composite frame, Calls calls, Sharing sharing, Confidences confidences) {
    this.calls = calls;
    this.sharing = sharing;
    Composite parent = Widgets.page(frame);
    GridLayoutFactory.fillDefaults().margins(12, 8).applyTo(parent);
    onLan = new Button(parent, SWT.CHECK);
    onLan.setText(Texts.get("people.onLan"));
    onLan.addListener(SWT.Selection, event -> calls.setOnLan(onLan.getSelection()));
    list = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(list.getParent());
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(6, 8).applyTo(list);
    confidences.guard(parent, () -> calls.ring().isPresent());
    sharing.observe(list, this::update);
  }

  @Focus
  void focus() {
    list.setFocus();
  }

  private void update() {
    onLan.setSelection(calls.isOnLan());
    boolean canCall = calls.ring().isEmpty() && (sharing.isIdle() || sharing.isHost());
    List<Object> now =
        List.of(calls.people(), calls.ring(), calls.problem(), canCall, calls.isAnywhere());
    if (now.equals(shown)) {
      return;
    }
    shown = now;
    List.of(list.getChildren()).forEach(Control::dispose);
    calls.ring().ifPresent(this::addRing);
    if (!calls.problem().isEmpty()) {
      Widgets.style(note(calls.problem()), "problem");
    } else if (calls.people().isEmpty()) {
      note(Texts.get(calls.isAnywhere() ? "people.nobody" : "people.off"));
    }
    for (Person person : calls.people()) {
      var block = new Composite(list, SWT.NONE);
      Widgets.across().applyTo(block);
      GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(block);
      Widgets.line(block, person.name(), "strong");
      Widgets.line(block, Texts.get(person.inLobby() ? "people.lobby" : "people.lan"), "quiet");
      Button call = Widgets.button(list, Texts.get("people.call"), () -> calls.phone.call(person));
      Widgets.name(call, Texts.get("people.call") + " " + person.name());
      call.setEnabled(canCall);
    }
    Widgets.reflow(list);
  }

  private Label note(String text) {
    Label note = Widgets.paragraph(list, text);
    Widgets.across().span(2, 1).applyTo(note);
    return note;
  }

  private void addRing(Caller.Ring ring) {
    var card = new Composite(list, SWT.NONE);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, false).applyTo(card);
    GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).margins(10, 10).applyTo(card);
    Widgets.across()
        .span(2, 1)
        .applyTo(Widgets.line(card, Texts.get(headingOf(ring), ring.name()), "strong"));
    if (!ring.digits().isEmpty()) {
      Widgets.across().span(2, 1).applyTo(Widgets.paragraph(card, Texts.get("people.digits")));
      Widgets.across()
          .span(2, 1)
          .applyTo(Widgets.line(card, Widgets.spaced(ring.digits()), "large"));
    }
    Widgets.across()
        .applyTo(
            Widgets.button(
                card,
                Texts.get(ring.incoming() && !ring.accepted() ? "people.decline" : "people.hangUp"),
                calls.phone::hangUp));
    if (ring.needsConfirming()) {
      Widgets.across()
          .applyTo(
              Widgets.button(
                  card, Texts.get("people.confirm"), () -> calls.phone.confirm(ring.digits())));
    } else if (ring.incoming() && !ring.accepted()) {
      Widgets.across()
          .applyTo(Widgets.button(card, Texts.get("people.accept"), calls.phone::accept));
    }
    Widgets.style(card, "request");
  }

  private static String headingOf(Caller.Ring ring) {
    if (ring.accepted()) {
      return ring.incoming() ? "people.joining" : "people.accepted";
    }
    return ring.incoming() ? "people.incoming" : "people.outgoing";
  }
}
