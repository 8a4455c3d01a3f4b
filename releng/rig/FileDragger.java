import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSource;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/**
 * A small window in the screen's corner from which the given files can be dragged, as from a file
 * manager. It prints "ready", and for each drag "dragging" and then "copy", "move" or "none".
 */
public final class FileDragger {
  private FileDragger() {}

  public static void main(String[] files) {
    var display = new Display();
    var shell = new Shell(display, SWT.NO_TRIM | SWT.ON_TOP);
    var source = new DragSource(shell, DND.DROP_COPY | DND.DROP_MOVE);
    source.setTransfer(FileTransfer.getInstance());
    source.addListener(DND.DragStart, event -> System.out.println("dragging"));
    source.addListener(DND.DragSetData, event -> event.data = files);
    source.addListener(
        DND.DragEnd,
        event ->
            System.out.println(
                switch (event.detail) {
                  case DND.DROP_COPY -> "copy";
                  case DND.DROP_MOVE -> "move";
                  default -> "none";
                }));
    shell.addListener(SWT.Paint, event -> System.out.println("ready"));
    shell.setBounds(0, 0, 60, 60);
    shell.open();
    while (!shell.isDisposed()) {
      if (!display.readAndDispatch()) {
        display.sleep();
      }
    }
  }
}
