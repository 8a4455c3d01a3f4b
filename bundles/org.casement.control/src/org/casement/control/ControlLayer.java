package org.casement.control;

import java.util.List;
import org.casement.room.api.Participant;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.view.Overlay;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.jspecify.annotations.Nullable;

/**
 * Adds a Control button to a picture, which asks for control, and starts and ends the guest's use
 * of it. All its state belongs to the UI thread.
 */
final class ControlLayer implements Overlay.Layer, RoomListener {
  private static final int MARGIN = 4;

  private final Display display = Display.getCurrent();
  private final Room room;
  private final RemotePublication picture;
  private final Runnable changed;
  private boolean active;

  /** Whether the last request is unanswered, or granted. */
  private boolean wanted;

  private @Nullable GuestGrant grant;

  ControlLayer(Room room, RemotePublication picture, Runnable changed) {
    this.room = room;
    this.picture = picture;
    this.changed = changed;
    room.addListener(this);
  }

  @Override
  public List<String> modes() {
    return presenterLists(Protocol.TOPIC, picture.id()) ? List.of("Control") : List.of();
  }

  @Override
  public List<String> menus() {
    return grant == null ? List.of() : List.of(Texts.get("menu"));
  }

  @Override
  public void fillMenu(String label, Menu menu) {
    if (grant != null) {
      KeyMenu.fill(menu, grant, presenterLists(Protocol.ALLOWS, Protocol.DESKTOP));
    }
  }

  @Override
  public boolean takesKeyboard() {
    return grant != null;
  }

  @Override
  public void paint(GC gc, Rectangle box) {
    if (!active) {
      return;
    }
    GuestGrant current = grant;
    String granted = current != null && current.sharesClipboard() ? "grantedAll" : "granted";
    String sign = Texts.get(current != null ? granted : wanted ? "asking" : "none");
    int below = drawLabel(gc, sign, new Color(0xc5, 0x26, 0x1c), box, box.y);
    if (current != null && !current.note().isEmpty()) {
      drawLabel(gc, current.note(), new Color(0x21, 0x26, 0x2e), box, below);
    }
  }

  @Override
  public void handle(String mode, Event event, double x, double y) {
    if (event.type == SWT.Activate) {
      active = true;
      wanted = true;
      // A presenter of version 1 would take a further word for a part of the track's id.
      boolean knows = presenterLists(Protocol.ACCEPTS, Protocol.CLIPBOARD);
      send(Protocol.TOPIC, "ask " + picture.id() + (knows ? " " + Protocol.CLIPBOARD : ""));
    } else if (event.type == SWT.Deactivate) {
      active = false;
      release();
    } else if (grant != null && givesUp(event)) {
      release();
    } else if (grant != null) {
      grant.handle(event, x, y);
    }
  }

  @Override
  public void attributesChanged(Participant participant) {
    onUiThread(this::update);
  }

  @Override
  public void participantReconnecting(Participant participant) {
    if (List.of(room.localParticipant().id(), picture.participant().id())
        .contains(participant.id())) {
      onUiThread(
          () -> {
            if (wanted) {
              release();
            }
          });
    }
  }

  @Override
  public void signalled(RemoteParticipant from, String topic, String text) {
    if (from.equals(picture.participant()) && topic.equals(Protocol.TOPIC)) {
      onUiThread(this::stop);
    } else if (from.equals(picture.participant()) && topic.equals(Protocol.CLIPBOARD_TOPIC)) {
      onUiThread(
          () -> {
            if (grant != null) {
              grant.receive(text);
            }
          });
    }
  }

  @Override
  public void close() {
    room.removeListener(this);
    stop();
  }

  private void update() {
    boolean holds =
        picture
            .participant()
            .attributes()
            .getOrDefault(Protocol.HOLDER, "")
            .equals(room.localParticipant().id() + " " + picture.id());
    if (holds && wanted && grant == null) {
      boolean canHold = presenterLists(Protocol.ACCEPTS, Protocol.KEYS);
      grant = new GuestGrant(display, this::send, canHold, changed);
    } else if (!holds && grant != null) {
      stop();
    }
    if (grant != null) {
      grant.shareClipboard(presenterLists(Protocol.ALLOWS, Protocol.CLIPBOARD));
    }
    changed.run();
  }

  private void release() {
    stop();
    send(Protocol.TOPIC, "release");
  }

  private void stop() {
    if (grant != null) {
      grant.close();
    }
    grant = null;
    wanted = false;
    changed.run();
  }

  /** The picture takes every key, so there has to be one that leads out. */
  private static boolean givesUp(Event event) {
    return event.type == SWT.KeyDown
        && event.keyCode == SWT.END
        && (event.stateMask & SWT.MODIFIER_MASK) == (SWT.CTRL | SWT.ALT);
  }

  /** Returns the label's lower edge. */
  private static int drawLabel(GC gc, String text, Color fill, Rectangle box, int top) {
    var layout = new TextLayout(gc.getDevice());
    layout.setFont(gc.getFont());
    layout.setText(text);
    int width = Math.max(1, Math.min(layout.getBounds().width + 1, box.width - 2 * MARGIN));
    layout.setWidth(width);
    int height = layout.getBounds().height + MARGIN;
    gc.setBackground(fill);
    gc.setForeground(gc.getDevice().getSystemColor(SWT.COLOR_WHITE));
    gc.fillRectangle(box.x, top, width + 2 * MARGIN, height);
    layout.draw(gc, box.x + MARGIN, top + MARGIN / 2);
    layout.dispose();
    return top + height;
  }

  private void onUiThread(Runnable task) {
    try {
      display.asyncExec(task);
    } catch (SWTException e) {
      // The workbench is closing.
      room.removeListener(this);
    }
  }

  private boolean presenterLists(String attribute, String word) {
    return Protocol.lists(picture.participant(), attribute, word);
  }

  private void send(String topic, String text) {
    room.localParticipant().signal(picture.participant().id(), topic, text);
  }
}
