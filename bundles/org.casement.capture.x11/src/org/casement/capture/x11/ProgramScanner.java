package org.casement.capture.x11;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.screens.windows.AppWindow;
import org.casement.screens.windows.AppWindow.Kind;
import org.casement.screens.windows.Director;
import org.casement.screens.windows.Program;
import org.casement.xcb.Core;
import org.casement.xcb.Monitors;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/** Finds the windows of the program that the picked window belongs to. */
final class ProgramScanner {
  private static final int INPUT_OUTPUT = 1;
  private static final int FOCUS_FOLLOWS_POINTER = 1;
  private static final List<String> NEVER_SHOWN =
      List.of("NOTIFICATION", "DOCK", "DESKTOP", "SPLASH", "DND");

  private final Desktop desktop;
  private final XConnection x;
  private final Windows windows;
  private final Monitors monitors;
  private final Clients clients;
  private final int picked;
  private final String identity;
  private final boolean follows;
  private final Clients.Origin origin;
  private final boolean isOurs;

  /** The identities of the main windows at the last look. */
  private Map<Integer, String> known = Map.of();

  ProgramScanner(Desktop desktop, int picked, boolean follows) throws CaptureException {
    this.desktop = desktop;
    this.picked = picked;
    this.follows = follows;
    x = desktop.x();
    windows = new Windows(x);
    monitors = new Monitors(x);
    clients = new Clients(x);
    // This also refuses the root window, which shows all others.
    if (windows.lineage(picked).isEmpty() || AppWindow.isBarTitle(desktop.title(picked))) {
      throw Director.noSuchWindow(Integer.toUnsignedLong(picked));
    }
    identity = desktop.identity(picked);
    origin = clients.originOf(picked);
    isOurs = desktop.isOurs(picked) || origin.process() == ProcessHandle.current().pid();
    if (isOurs && follows) {
      throw Director.ownProgram();
    }
  }

  String identity() {
    return identity;
  }

  /** Returns false once the picked window has closed, even if another has its id by now. */
  private boolean hasPicked() {
    return desktop.identity(picked).equals(identity);
  }

  /**
   * Describes the program's windows.
   *
   * @throws CaptureException if the shared window or program is gone
   */
  Program scan() throws CaptureException {
    List<Integer> stack = windows.children(x.root);
    Set<Integer> ids = isOurs ? new LinkedHashSet<>() : topLevels(stack);
    clients.update();
    ids.removeIf(window -> !clients.belongsTo(origin, window));
    if (!follows) {
      ids.add(picked);
    }
    Rect screen = monitors.screen();
    Map<Long, Integer> levels = new HashMap<>();
    List<AppWindow> found = new ArrayList<>();
    for (int id : ids) {
      describe(id, ids, screen).ifPresent(found::add);
      levels.put((long) id, windows.frameOf(id).map(stack::indexOf).orElse(-1));
    }
    found.sort(Comparator.comparing(window -> levels.getOrDefault(window.id(), -1)));
    List<Integer> hovered = underPointer();
    var program =
        new Program(
            found,
            firstOf(focus(hovered), ids),
            firstOf(hovered, ids),
            follows && monitors.list().size() > 1,
            true);
    desktop.requireAlive();
    if (follows) {
      requireSameProgram(program);
    } else if (!hasPicked()) {
      throw Director.windowClosed();
    }
    return program;
  }

  /** A program that has ended leaves its connection's number to the next one. */
  private void requireSameProgram(Program program) throws CaptureException {
    Map<Integer, String> present = new HashMap<>();
    program
        .mainWindows()
        .forEach(it -> present.put((int) it.id(), desktop.identity((int) it.id())));
    boolean continues =
        known.isEmpty()
            || origin.isUnique()
            || present.values().stream().anyMatch(known::containsValue);
    if (present.isEmpty() || !continues) {
      throw Director.programClosed();
    }
    known = present;
  }

  /** Returns the windows that the window manager has, and the others that are mapped. */
  private Set<Integer> topLevels(List<Integer> stack) {
    int[] requests =
        stack.stream().mapToInt(it -> Core.xcb_get_window_attributes(x.handle, it)).toArray();
    Set<Integer> ids = new LinkedHashSet<>();
    for (int i = 0; i < requests.length; i++) {
      if (x.reply(requests[i]).filter(reply -> reply.get(26) != 0).isPresent()) {
        ids.add(stack.get(i));
      }
    }
    IntBuffer managed = x.property(x.root, "_NET_CLIENT_LIST").asIntBuffer();
    IntStream.range(0, managed.limit()).map(managed::get).forEach(ids::add);
    return ids;
  }

  private Optional<AppWindow> describe(int id, Set<Integer> program, Rect screen) {
    ByteBuffer attributes = x.reply(Core.xcb_get_window_attributes(x.handle, id)).orElse(null);
    Rect bounds = windows.areaIn(x.root, id).orElse(null);
    String title = desktop.title(id);
    if (attributes == null || bounds == null || attributes.getChar(12) != INPUT_OUTPUT) {
      return Optional.empty();
    }
    IntBuffer types = x.property(id, "_NET_WM_WINDOW_TYPE").asIntBuffer();
    boolean isShared = id == picked && !follows;
    if (!isShared
        && (AppWindow.isBarTitle(title)
            || NEVER_SHOWN.stream().anyMatch(type -> is(types, type)))) {
      return Optional.empty();
    }
    long owner = ownerOf(id, program);
    boolean fullScreen = desktop.has(id, "_NET_WM_STATE", "_NET_WM_STATE_FULLSCREEN");
    Kind kind;
    if (attributes.get(27) != 0 && !isShared) {
      kind = is(types, "TOOLTIP") ? Kind.TOOLTIP : Kind.MENU;
    } else {
      boolean serves =
          owner != AppWindow.NONE
              || Stream.of("DIALOG", "UTILITY", "TOOLBAR", "MENU").anyMatch(it -> is(types, it));
      boolean standsAlone = fullScreen || (id == picked && owner == AppWindow.NONE);
      kind = serves && !standsAlone ? Kind.DIALOG : Kind.MAIN;
    }
    String className =
        desktop.text(id, "WM_CLASS").replace('\0', ' ') + desktop.text(id, "WM_WINDOW_ROLE");
    boolean showing =
        desktop.isVisible(id) && (isShared || kind == Kind.MAIN || bounds.intersects(screen));
    return Optional.of(
        new AppWindow(
            id,
            kind,
            owner,
            bounds,
            desktop.withoutShadow(id, bounds),
            title,
            className,
            showing,
            fullScreen));
  }

  /** A window for the whole program names the root window or the program's hidden leader. */
  private long ownerOf(int id, Set<Integer> program) {
    int owner = windowIn(id, "WM_TRANSIENT_FOR");
    boolean isGroup = owner == x.root || owner == windowIn(id, "WM_CLIENT_LEADER");
    return isGroup && !program.contains(owner) ? AppWindow.NONE : owner;
  }

  private int windowIn(int id, String property) {
    IntBuffer value = x.property(id, property).asIntBuffer();
    return value.hasRemaining() ? value.get() : 0;
  }

  private boolean is(IntBuffer types, String type) {
    int atom = x.atom("_NET_WM_WINDOW_TYPE_" + type);
    return IntStream.range(0, types.limit()).anyMatch(i -> types.get(i) == atom);
  }

  private List<Integer> focus(List<Integer> hovered) {
    int focus = x.reply(Core.xcb_get_input_focus(x.handle)).map(reply -> reply.getInt(8)).orElse(0);
    return focus == FOCUS_FOLLOWS_POINTER ? hovered : windows.lineage(focus);
  }

  private List<Integer> underPointer() {
    return x.reply(Core.xcb_query_pointer(x.handle, x.root))
        .map(reply -> windows.at(reply.getShort(16), reply.getShort(18)))
        .orElse(List.of());
  }

  private static long firstOf(List<Integer> candidates, Set<Integer> program) {
    return candidates.stream().filter(program::contains).findFirst().orElse(0);
  }
}
