package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.casement.room.api.LocalPublication;
import org.casement.tool.ChatCard;
import org.casement.workbench.state.ChatLog;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** The Chat view: the room's messages, the tools' cards among them, and a field to write one. */
public final class ChatPart {
  private final CurrentRoom room;
  private final Composite list;
  private final Label note;
  private final Text input;
  private final ChatFiles files;
  private final Map<String, ChatCardRow> cards = new HashMap<>();
  private final Map<ChatLog.Entry, Control> rows = new HashMap<>();

  @Inject
  public ChatPart(Composite frame, CurrentRoom room, Observers observers) {
    this.room = room;
    Composite parent = Widgets.page(frame);
    GridLayoutFactory.fillDefaults().margins(12, 8).applyTo(parent);
    list = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(list.getParent());
    GridLayoutFactory.fillDefaults().spacing(0, 6).applyTo(list);
    note = Widgets.paragraph(list, Texts.get("chat.empty"));
    var bottom = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(bottom);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(bottom);
    input = new Text(bottom, SWT.BORDER);
    input.setMessage(Texts.get("chat.input"));
    input.setTextLimit(LocalPublication.LONGEST_MESSAGE);
    Widgets.fillWidth().applyTo(input);
    input.addListener(SWT.DefaultSelection, event -> send());
    files = new ChatFiles(bottom, room);
    List.of(parent, input).forEach(files::takeDropsOn);
    observers.add(list, this::update);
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
      room.command(handle -> handle.say(text));
      room.chat().addOwn(Texts.get("chat.you"), text);
      input.setText("");
      update();
    }
  }

  private void update() {
    input.setEnabled(!room.isIdle() && !room.isStarting());
    files.update();
    var scroller = (ScrolledComposite) list.getParent();
    boolean wasAtEnd = scroller.getOrigin().y + scroller.getClientArea().height >= list.getSize().y;
    int known = cards.size();
    boolean hasMessages = updateMessages();
    if (updateCards() || hasMessages) {
      Widgets.setShown(note, rows.isEmpty() && cards.isEmpty());
      Widgets.reflow(list);
      // Progress alone must not scroll away from what the user is reading.
      if (wasAtEnd || hasMessages || cards.size() > known) {
        scroller.setOrigin(0, Integer.MAX_VALUE / 2);
      }
    }
  }

  /** Returns whether anything has changed. */
  private boolean updateMessages() {
    List<ChatLog.Entry> entries = room.chat().entries();
    if (rows.keySet().equals(Set.copyOf(entries))) {
      return false;
    }
    List.copyOf(rows.keySet()).stream()
        .filter(entry -> !entries.contains(entry))
        .map(rows::remove)
        .forEach(Control::dispose);
    entries.forEach(entry -> rows.computeIfAbsent(entry, this::row));
    return true;
  }

  /** Returns whether anything has changed. */
  private boolean updateCards() {
    List<ChatCard> wanted = room.state().map(state -> state.tools().cards()).orElse(List.of());
    Set<String> gone = new HashSet<>(cards.keySet());
    boolean changed = false;
    for (ChatCard card : wanted) {
      gone.remove(card.id());
      changed |=
          cards.computeIfAbsent(card.id(), id -> new ChatCardRow(list, room::perform)).show(card);
    }
    gone.stream().map(cards::remove).forEach(ChatCardRow::dispose);
    return changed || !gone.isEmpty();
  }

  private Control row(ChatLog.Entry entry) {
    var block = new Composite(list, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(block);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(block);
    Widgets.line(block, entry.name(), "strong");
    Widgets.style(Widgets.paragraph(block, entry.text()), "said");
    return block;
  }
}
