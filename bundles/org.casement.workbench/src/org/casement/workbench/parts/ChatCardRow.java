package org.casement.workbench.parts;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.casement.tool.Action;
import org.casement.tool.ChatCard;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.jspecify.annotations.Nullable;

/** A tool's card in the chat. It changes in place, so that progress takes no button's focus. */
final class ChatCardRow {
  private final Consumer<Action> perform;
  private final Composite block;
  private final CLabel author;
  private final CLabel title;
  private final Label lines;
  private final ProgressBar progress;
  private final Composite buttons;
  private @Nullable ChatCard shown;

  ChatCardRow(Composite list, Consumer<Action> perform) {
    this.perform = perform;
    block = new Composite(list, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(block);
    GridLayoutFactory.fillDefaults().margins(10, 8).spacing(0, 3).applyTo(block);
    author = Widgets.line(block, "", "strong");
    title = Widgets.line(block, "", "said");
    lines = Widgets.paragraph(block, "");
    progress = new ProgressBar(block, SWT.SMOOTH);
    Widgets.fillWidth().applyTo(progress);
    buttons = new Composite(block, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.END, SWT.CENTER).applyTo(buttons);
    RowLayoutFactory.fillDefaults().spacing(6).applyTo(buttons);
    Widgets.style(block, "request");
  }

  /** Returns whether anything has changed. */
  boolean show(ChatCard card) {
    ChatCard before = shown;
    if (card.equals(before)) {
      return false;
    }
    shown = card;
    Widgets.setText(author, card.author().isEmpty() ? Texts.get("chat.you") : card.author());
    Widgets.setText(title, card.title());
    lines.setText(
        card.lines().stream()
            .map(line -> Widgets.escape(Phrases.of(line)))
            .collect(Collectors.joining("\n")));
    Widgets.setShown(progress, card.percent() >= 0);
    progress.setSelection(card.percent());
    if (before == null || !before.actions().equals(card.actions())) {
      List.of(buttons.getChildren()).forEach(Control::dispose);
      for (Action action : card.actions()) {
        String label = Phrases.of(action.label());
        Widgets.setAccessibleName(
            Widgets.button(buttons, Widgets.escape(label), () -> perform.accept(action)),
            label + ": " + card.title());
      }
      Widgets.setShown(buttons, !card.actions().isEmpty());
    }
    return true;
  }

  void dispose() {
    block.dispose();
  }
}
