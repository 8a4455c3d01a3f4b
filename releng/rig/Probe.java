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
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.ByteArrayTransfer;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;

/**
 * A full-screen window that shows the pictures which it is sent, reports its input, and copies and
 * pastes. probe.ts drives it through a socket, because Java under Wine cannot read a Linux pipe.
 */
public final class Probe {
  private static final Map<Integer, String> POINTER =
      Map.of(
          SWT.MouseMove, "move",
          SWT.MouseDown, "down",
          SWT.MouseUp, "up",
          SWT.MouseVerticalWheel, "wheel");

  private static final String POLLED = "abcdefghijklmnopqrstuvwxyz";

  private final PrintStream out;
  private final Shell shell = new Shell(SWT.NO_TRIM);
  private final Canvas canvas = new Canvas(shell, SWT.NO_BACKGROUND);
  private final Clipboard clipboard = new Clipboard(shell.getDisplay());
  private final Set<Integer> polledKeys = new HashSet<>();
  private Image picture;
  private String[] nextCopy;

  private Probe(PrintStream out) {
    this.out = out;
    shell.setText("Probe");
    shell.addListener(SWT.Resize, event -> canvas.setBounds(shell.getClientArea()));
    canvas.addListener(SWT.Paint, this::paint);
    canvas.addListener(SWT.KeyDown, this::reportKey);
    canvas.addListener(SWT.KeyUp, this::reportKey);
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
                commands.lines().forEach(line -> display.asyncExec(() -> probe.obey(line)));
              } finally {
                Runtime.getRuntime().halt(0);
              }
            })
        .start();
    while (!probe.shell.isDisposed()) {
      if (!display.readAndDispatch()) {
        display.sleep();
      }
      probe.polledKeys.removeIf(probe::reportIfReleased);
    }
    Runtime.getRuntime().halt(0);
  }

  private void obey(String command) {
    if (command.startsWith("copy ")) {
      nextCopy = command.split(" ", 3);
      out.println("{\"type\":\"ready\"}");
    } else {
      show(command);
    }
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
    // On Windows, SWT takes every letter's release for that of the last one typed.
    if (SWT.getPlatform().equals("win32") && POLLED.indexOf(event.keyCode) >= 0) {
      if (event.type == SWT.KeyUp) {
        return;
      }
      polledKeys.add(event.keyCode);
    }
    boolean isModifier = (event.keyCode & SWT.MODIFIER_MASK) != 0 && event.character == 0;
    String type = event.type == SWT.KeyUp ? "keyUp" : isModifier ? "modifier" : "key";
    out.printf(
        "{\"type\":\"%s\",\"character\":%d,\"code\":%d,\"modifiers\":%d}%n",
        type, (int) event.character, event.keyCode, modifiersOf(event));
    if (type.equals("key") && event.stateMask == SWT.CTRL && event.keyCode == 'c') {
      copy(new String(Base64.getDecoder().decode(nextCopy[1]), UTF_8), nextCopy[2]);
    } else if (type.equals("key") && event.stateMask == SWT.CTRL && event.keyCode == 'v') {
      String text = String.valueOf(clipboard.getContents(TextTransfer.getInstance()));
      out.printf(
          "{\"type\":\"pasted\",\"base64\":\"%s\"}%n",
          Base64.getEncoder().encodeToString(text.getBytes(UTF_8)));
    }
  }

  /** Windows gives a key's state as of the last message, so no release is missed. */
  private boolean reportIfReleased(int code) {
    try {
      Object state =
          Class.forName("org.eclipse.swt.internal.win32.OS")
              .getMethod("GetKeyState", int.class)
              .invoke(null, Character.toUpperCase(code));
      if ((short) state >= 0) {
        out.printf("{\"type\":\"keyUp\",\"code\":%d}%n", code);
      }
      return (short) state >= 0;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private void copy(String text, String mark) {
    if (mark.isEmpty()) {
      clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    } else {
      byte[] value = mark.startsWith("x-kde") ? "secret".getBytes(UTF_8) : new byte[4];
      clipboard.setContents(
          new Object[] {text, value}, new Transfer[] {TextTransfer.getInstance(), new Mark(mark)});
    }
    out.println("{\"type\":\"copied\"}");
  }

  private static int modifiersOf(Event event) {
    return ((event.stateMask & SWT.SHIFT) == 0 ? 0 : 1)
        | ((event.stateMask & SWT.CTRL) == 0 ? 0 : 2)
        | ((event.stateMask & SWT.ALT) == 0 ? 0 : 4);
  }

  /** A format with which password managers mark a secret. */
  private static final class Mark extends ByteArrayTransfer {
    private final String name;

    Mark(String name) {
      this.name = name;
    }

    @Override
    protected int[] getTypeIds() {
      return new int[] {registerType(name)};
    }

    @Override
    protected String[] getTypeNames() {
      return new String[] {name};
    }
  }
}
