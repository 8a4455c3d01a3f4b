import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;

/**
 * A full-screen window that shows the pictures which it is sent, and reports its input. probe.ts
 * drives it through a socket, because Java under Wine cannot read a Linux pipe.
 */
public final class Probe {
  private static final Map<Integer, String> POINTER =
      Map.of(
          SWT.MouseMove, "move",
          SWT.MouseDown, "down",
          SWT.MouseUp, "up",
          SWT.MouseVerticalWheel, "wheel");

  private final PrintStream out;
  private final Shell shell = new Shell(SWT.NO_TRIM);
  private final Canvas canvas = new Canvas(shell, SWT.NO_BACKGROUND);
  private Image picture;

  private Probe(PrintStream out) {
    this.out = out;
    shell.setText("Probe");
    shell.addListener(SWT.Resize, event -> canvas.setBounds(shell.getClientArea()));
    canvas.addListener(SWT.Paint, this::paint);
    canvas.addListener(SWT.KeyDown, this::reportKey);
    POINTER.keySet().forEach(type -> canvas.addListener(type, this::reportPointer));
    // PROBE_WINDOW=WxH asks for a window of that size instead.
    String[] size = System.getenv().getOrDefault("PROBE_WINDOW", "").split("x");
    if (size.length == 2) {
      shell.setSize(Integer.parseInt(size[0]), Integer.parseInt(size[1]));
    } else {
      shell.setBounds(shell.getMonitor().getBounds());
      shell.setFullScreen(true);
    }
    shell.open();
    canvas.setFocus();
  }

  public static void main(String[] arguments) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0]));
    var display = new Display();
    var probe = new Probe(new PrintStream(socket.getOutputStream(), true, UTF_8));
    var commands = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    new Thread(
            () -> {
              try {
                commands.lines().forEach(line -> display.asyncExec(() -> probe.show(line)));
              } finally {
                Runtime.getRuntime().halt(0);
              }
            })
        .start();
    while (!probe.shell.isDisposed()) {
      if (!display.readAndDispatch()) {
        display.sleep();
      }
    }
    Runtime.getRuntime().halt(0);
  }

  /** Takes "X Y WIDTH HEIGHT PNG", and repaints that rectangle from the new picture. */
  private void show(String command) {
    String[] words = command.split(" ");
    int[] area = Arrays.stream(words).limit(4).mapToInt(Integer::parseInt).toArray();
    picture =
        new Image(
            shell.getDisplay(), new ByteArrayInputStream(Base64.getDecoder().decode(words[4])));
    canvas.redraw(area[0], area[1], area[2], area[3], false);
  }

  private void paint(Event event) {
    if (picture != null) {
      event.gc.drawImage(picture, 0, 0);
    }
    Point size = canvas.getSize();
    out.printf("{\"type\":\"paint\",\"width\":%d,\"height\":%d}%n", size.x, size.y);
  }

  private void reportPointer(Event event) {
    // Wheel steps up and down have the numbers that the protocol gives them.
    int wheel = event.count > 0 ? 4 : 5;
    out.printf(
        "{\"type\":\"%s\",\"x\":%d,\"y\":%d,\"button\":%d,\"modifiers\":%d}%n",
        POINTER.get(event.type),
        event.x,
        event.y,
        event.type == SWT.MouseVerticalWheel ? wheel : event.button,
        modifiersOf(event));
  }

  private void reportKey(Event event) {
    if ((event.keyCode & SWT.MODIFIER_MASK) == 0 || event.character != 0) {
      out.printf(
          "{\"type\":\"key\",\"character\":%d,\"code\":%d,\"modifiers\":%d}%n",
          (int) event.character, event.keyCode, modifiersOf(event));
    }
  }

  private static int modifiersOf(Event event) {
    return ((event.stateMask & SWT.SHIFT) == 0 ? 0 : 1)
        | ((event.stateMask & SWT.CTRL) == 0 ? 0 : 2)
        | ((event.stateMask & SWT.ALT) == 0 ? 0 : 4);
  }
}
