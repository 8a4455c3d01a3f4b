package org.casement.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import org.casement.platform.Input;
import org.casement.room.api.Participant;
import org.casement.room.api.Publication;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.view.Overlay;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.osgi.service.component.annotations.Component;

/**
 * The guest's side of remote control in a workbench. It adds a Control button that asks for
 * control, and then sends the user's mouse and keyboard input to the presenter.
 */
@Component
public final class ControlOverlay implements Overlay {
  private static final Map<Integer, String> KEYS =
      Map.ofEntries(
          Map.entry((int) SWT.BS, "Backspace"),
          Map.entry((int) SWT.TAB, "Tab"),
          Map.entry((int) SWT.CR, "Enter"),
          Map.entry(SWT.KEYPAD_CR, "Enter"),
          Map.entry((int) SWT.ESC, "Escape"),
          Map.entry((int) SWT.DEL, "Delete"),
          Map.entry(SWT.HOME, "Home"),
          Map.entry(SWT.END, "End"),
          Map.entry(SWT.ARROW_LEFT, "ArrowLeft"),
          Map.entry(SWT.ARROW_UP, "ArrowUp"),
          Map.entry(SWT.ARROW_RIGHT, "ArrowRight"),
          Map.entry(SWT.ARROW_DOWN, "ArrowDown"),
          Map.entry(SWT.PAGE_UP, "PageUp"),
          Map.entry(SWT.PAGE_DOWN, "PageDown"),
          Map.entry(SWT.INSERT, "Insert"));

  @Override
  public Layer create(Room room, Publication picture, Runnable changed) {
    return picture instanceof RemotePublication remote
        ? new ControlLayer(room, remote, changed)
        : new Layer() {};
  }

  private static final class ControlLayer implements Layer, RoomListener {
    private static final long BATCH_MILLIS = 30;

    private final Room room;
    private final RemotePublication picture;
    private final Runnable changed;
    private final List<String> batch = new ArrayList<>();
    private volatile boolean refused;
    private boolean active;
    private boolean hadControl;

    ControlLayer(Room room, RemotePublication picture, Runnable changed) {
      this.room = room;
      this.picture = picture;
      this.changed = changed;
      room.addListener(this);
    }

    @Override
    public List<String> modes() {
      return List.of(attribute(ControlSession.TOPIC).split(" ", 0)).contains(picture.id())
          ? List.of("Control")
          : List.of();
    }

    @Override
    public void paint(GC gc, Rectangle box) {
      if (active) {
        hadControl |= hasControl();
        gc.setBackground(new Color(0xc5, 0x26, 0x1c));
        gc.setForeground(gc.getDevice().getSystemColor(SWT.COLOR_WHITE));
        String key = hasControl() ? "granted" : hadControl || refused ? "none" : "asking";
        String text = ResourceBundle.getBundle("org.casement.control.texts").getString(key);
        gc.drawString(" " + text + " ", box.x, box.y);
      }
    }

    @Override
    public void handle(String mode, Event event, double x, double y) {
      if (event.type == SWT.Activate || event.type == SWT.Deactivate) {
        active = event.type == SWT.Activate;
        refused = false;
        hadControl = false;
        send(active ? "ask " + picture.id() : "release");
      } else if (hasControl()) {
        encode(event, x, y).ifPresent(this::queue);
      }
    }

    @Override
    public void attributesChanged(Participant participant) {
      changed.run();
    }

    @Override
    public void signalled(RemoteParticipant from, String topic, String text) {
      if (topic.equals(ControlSession.TOPIC) && from.equals(picture.participant())) {
        refused = true;
        changed.run();
      }
    }

    @Override
    public void close() {
      room.removeListener(this);
    }

    /**
     * Batches input to stay under the rate limit for signals. Of consecutive moves, only the last
     * is sent.
     */
    private void queue(String line) {
      if (batch.isEmpty()) {
        Display.getCurrent()
            .timerExec(
                (int) BATCH_MILLIS,
                () -> {
                  send(String.join("\n", batch));
                  batch.clear();
                });
      } else if (line.startsWith("move") && batch.get(batch.size() - 1).startsWith("move")) {
        batch.remove(batch.size() - 1);
      }
      if (batch.size() < 100) {
        batch.add(line);
      }
    }

    private void send(String text) {
      room.localParticipant().signal(picture.participant().id(), ControlSession.TOPIC, text);
    }

    private boolean hasControl() {
      return attribute(ControlSession.HOLDER)
          .equals(room.localParticipant().id() + " " + picture.id());
    }

    private String attribute(String key) {
      return picture.participant().attributes().getOrDefault(key, "");
    }
  }

  /**
   * Returns the event as a line that {@link InputParser#parse} reads, or empty if it is not to be
   * sent.
   */
  private static Optional<String> encode(Event event, double x, double y) {
    int modifiers =
        flag(event, SWT.SHIFT, Input.SHIFT)
            | flag(event, SWT.CTRL, Input.CONTROL)
            | flag(event, SWT.ALT, Input.ALT);
    String position = toScale(x) + " " + toScale(y) + " ";
    boolean inside = Math.min(x, y) >= 0 && Math.max(x, y) < 1;
    String line =
        switch (event.type) {
          case SWT.MouseMove -> inside ? "move " + position + 0 : "";
          case SWT.MouseDown -> inside ? "down " + position + event.button : "";
          case SWT.MouseUp -> "up " + position + event.button;
          case SWT.MouseVerticalWheel ->
              inside ? "wheel " + position + (event.count > 0 ? 4 : 5) : "";
          case SWT.KeyDown -> keyOf(event, modifiers);
          default -> "";
        };
    return line.isEmpty() ? Optional.empty() : Optional.of(line + " " + modifiers);
  }

  private static String keyOf(Event event, int modifiers) {
    if (KEYS.containsKey(event.keyCode)) {
      return "key " + KEYS.get(event.keyCode);
    }
    if (event.keyCode >= SWT.F1 && event.keyCode <= SWT.F12) {
      return "key F" + (event.keyCode - SWT.F1 + 1);
    }
    // With Ctrl, SWT gives a control character in place of the letter.
    int letter =
        (modifiers & Input.SHIFT) != 0 ? Character.toUpperCase(event.keyCode) : event.keyCode;
    return event.character == 0
        ? ""
        : "key u"
            + Integer.toHexString(
                Character.isISOControl(event.character) ? letter : event.character);
  }

  private static int flag(Event event, int mask, int value) {
    return (event.stateMask & mask) != 0 ? value : 0;
  }

  private static int toScale(double fraction) {
    return (int) Math.max(0, Math.min(Input.SCALE - 1, fraction * Input.SCALE));
  }
}
