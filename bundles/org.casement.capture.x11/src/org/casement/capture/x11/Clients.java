package org.casement.capture.x11;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.Map;
import org.casement.capture.x11.Native.Resources;
import org.casement.xcb.XConnection;

/** Tells which program a window comes from, by what the server knows and no window can forge. */
final class Clients {
  /**
   * Where a window comes from.
   *
   * @param process the one at the other end of the connection, or 0 if the server cannot tell
   * @param claimed the process that the window names, or 0
   */
  record Origin(int connection, int process, int claimed) {
    /**
     * A program can have several connections, as Chromium has for its file dialogs. All programs
     * behind one SSH tunnel have the same process, so they must also name the same one.
     */
    boolean isSameProgram(Origin other) {
      return process == other.process
          && (connection == other.connection
              || (process != 0 && claimed != 0 && claimed == other.claimed));
    }

    /** Returns false if a later program could have the same origin. */
    boolean isUnique() {
      return process != 0 && process == claimed;
    }
  }

  private static final int[] PROCESS_OF_EVERY_CLIENT = {0, 2};

  private final XConnection x;
  private final boolean knowsProcesses;
  private Map<Integer, Integer> processes = Map.of();

  Clients(XConnection x) {
    this.x = x;
    knowsProcesses = x.extension("X-Resource").isPresent() && hasLibrary();
    update();
  }

  /** Call this after listing windows, because the server reuses the numbers of connections. */
  void update() {
    if (knowsProcesses) {
      processes =
          x.reply(Resources.xcb_res_query_client_ids(x.handle, 1, PROCESS_OF_EVERY_CLIENT))
              .map(Clients::processesIn)
              .orElse(Map.of());
    }
  }

  Origin originOf(int window) {
    IntBuffer claimed = x.property(window, "_NET_WM_PID").asIntBuffer();
    return new Origin(
        x.ownerOf(window), processOf(window), claimed.hasRemaining() ? claimed.get() : 0);
  }

  boolean belongsTo(Origin program, int window) {
    return processOf(window) == program.process
        && (x.ownerOf(window) == program.connection || program.isSameProgram(originOf(window)));
  }

  /** Reads the reply to XResQueryClientIds. */
  static Map<Integer, Integer> processesIn(ByteBuffer reply) {
    Map<Integer, Integer> found = new HashMap<>();
    for (int at = 32; at + 12 <= reply.limit(); at += 12 + reply.getInt(at + 8)) {
      if (reply.getInt(at + 8) == Integer.BYTES) {
        found.put(reply.getInt(at), reply.getInt(at + 12));
      }
    }
    return found;
  }

  private int processOf(int window) {
    return processes.getOrDefault(x.ownerOf(window), 0);
  }

  /** Without it, each connection counts as a program of its own. */
  private boolean hasLibrary() {
    try {
      x.reply(Resources.xcb_res_query_client_ids(x.handle, 1, PROCESS_OF_EVERY_CLIENT));
      return true;
    } catch (LinkageError e) {
      return false;
    }
  }
}
