package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.casement.room.api.LocalPublication;
import org.casement.workbench.Chat;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** The room's text chat. */
public final class ChatPart {
  private final Sharing sharing;
  private final Composite list;
  private final Label note;
  private final Text input;
  private final Map<Chat.Line, Control> rows = new HashMap<>();

  @Inject
  public ChatPart(Composite frame, Sharing sharing) {
    this.sharing = sharing;
    Composite parent = Widgets.page(frame);
    GridLayoutFactory.fillDefaults().margins(12, 8).applyTo(parent);
    list = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(list.getParent());
    GridLayoutFactory.fillDefaults().spacing(0, 6).applyTo(list);
    note = Widgets.paragraph(list, Texts.get("chat.empty"));
    input = new Text(parent, SWT.BORDER);
    input.setMessage(Texts.get("chat.input"));
    input.setTextLimit(LocalPublication.LONGEST_MESSAGE);
    Widgets.across().applyTo(input);
    input.addListener(SWT.DefaultSelection, event -> send());
    sharing.observe(list, this::update);
  }

  @Focus
  void focus() {
    if (!input.setFocus()) {
      list.setFocus();
    }
  }

  private void send() {
    String text = input.getText().strip();
    if (!text.isEmpty()) {
      sharing.command(room -> room.say(text));
      sharing.chat.add(Texts.get("chat.you"), text);
      input.setText("");
      update();
    }
  }

  private void update() {
    input.setEnabled(!sharing.isIdle() && !sharing.isStarting());
    List<Chat.Line> lines = sharing.chat.lines();
    if (!rows.keySet().equals(Set.copyOf(lines))) {
      List.copyOf(rows.keySet()).stream()
          .filter(line -> !lines.contains(line))
          .map(rows::remove)
          .forEach(Control::dispose);
      lines.forEach(line -> rows.computeIfAbsent(line, this::row));
      Widgets.show(note, lines.isEmpty());
      Widgets.reflow(list);
      ((ScrolledComposite) list.getParent()).setOrigin(0, Integer.MAX_VALUE / 2);
    }
  }

  private Control row(Chat.Line line) {
    var block = new Composite(list, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(block);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(block);
    Widgets.line(block, line.name(), "strong");
    Widgets.style(Widgets.paragraph(block, line.text()), "said");
    return block;
  }
}
