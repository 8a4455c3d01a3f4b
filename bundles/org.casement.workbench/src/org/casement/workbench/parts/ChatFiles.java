package org.casement.workbench.parts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.room.RoomHandle;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;

/** Passes the files that are dropped on the chat, or chosen there, to the tool that takes them. */
final class ChatFiles {
  private final CurrentRoom room;
  private final Button button;
  private final Label hint;

  /** Adds a button to the row of the message field, and a hint for drags below it. */
  ChatFiles(Composite parent, CurrentRoom room) {
    this.room = room;
    button = Widgets.button(parent, Texts.get("chat.file"), this::choose);
    button.setToolTipText(Texts.get("chat.file.hint"));
    GridDataFactory.swtDefaults().applyTo(button);
    Widgets.setShown(button, false);
    hint = Widgets.paragraph(parent, Texts.get("chat.file.drop"));
    Widgets.style(hint, "strong");
    Widgets.fillWidth().span(2, 1).applyTo(hint);
    Widgets.setShown(hint, false);
  }

  /** A control without a target of its own passes a drop on to its parent's. */
  void takeDropsOn(Control control) {
    var target = new DropTarget(control, DND.DROP_COPY | DND.DROP_DEFAULT);
    target.setTransfer(FileTransfer.getInstance());
    // The default would be a move, after which a file manager deletes the file.
    for (int type : new int[] {DND.DragEnter, DND.DragOver, DND.DragOperationChanged}) {
      target.addListener(
          type, event -> event.detail = command().isPresent() ? DND.DROP_COPY : DND.DROP_NONE);
    }
    target.addListener(DND.DragOver, event -> show(hint, command().isPresent()));
    target.addListener(DND.DragLeave, event -> show(hint, false));
    target.addListener(
        DND.Drop,
        event -> {
          show(hint, false);
          if (event.data instanceof String[] names) {
            pass(Stream.of(names).map(Path::of).toList());
          }
        });
  }

  void update() {
    show(button, command().isPresent());
  }

  private static void show(Control control, boolean shown) {
    if (shown != control.getVisible()) {
      Widgets.setShown(control, shown);
      control.requestLayout();
    }
  }

  private Optional<String> command() {
    return room.state().flatMap(state -> state.tools().fileCommand());
  }

  private void choose() {
    var dialog = new FileDialog(button.getShell(), SWT.OPEN | SWT.MULTI);
    dialog.setText(Texts.get("chat.file.title"));
    if (dialog.open() != null) {
      Path folder = Path.of(dialog.getFilterPath());
      pass(Stream.of(dialog.getFileNames()).map(folder::resolve).toList());
    }
  }

  private void pass(List<Path> files) {
    command().ifPresent(command -> room.command(handle -> runForEach(handle, command, files)));
  }

  /** Takes every file in turn, and fails once at most, so that a hundred files cause one dialog. */
  private static CompletableFuture<Void> runForEach(
      RoomHandle handle, String command, List<Path> files) {
    List<CompletableFuture<Void>> all = new ArrayList<>();
    CompletableFuture<Void> last = CompletableFuture.completedFuture(null);
    for (Path file : files) {
      last =
          last.exceptionally(refusal -> null)
              .thenCompose(any -> handle.useTool(command + " " + file.toUri()));
      all.add(last);
    }
    return CompletableFuture.allOf(all.toArray(CompletableFuture<?>[]::new));
  }
}
