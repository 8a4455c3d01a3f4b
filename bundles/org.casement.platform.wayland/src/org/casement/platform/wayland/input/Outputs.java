package org.casement.platform.wayland.input;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts the desktop's monitors, which the portal does not tell. It is a Wayland client that only
 * listens to the registry, where each monitor is a {@code wl_output}. No call blocks.
 */
final class Outputs implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Outputs.class);

  // The objects of this connection.
  private static final int DISPLAY = 1;
  private static final int REGISTRY = 2;
  private static final int CALLBACK = 3;

  private static final int SYNC = 0;
  private static final int GET_REGISTRY = 1;
  private static final int GLOBAL = 0;
  private static final int HEADER_BYTES = 8;
  private static final ByteBuffer OUTPUT = US_ASCII.encode("wl_output\0");

  private final ByteBuffer received = ByteBuffer.allocate(1 << 16).order(ByteOrder.nativeOrder());
  private final Set<Integer> names = new HashSet<>();
  private @Nullable SocketChannel socket;
  private boolean listed;

  Outputs(Map<String, String> environment) {
    Path path =
        Path.of(environment.getOrDefault("XDG_RUNTIME_DIR", ""))
            .resolve(environment.getOrDefault("WAYLAND_DISPLAY", "wayland-0"));
    ByteBuffer requests = ByteBuffer.allocate(24).order(ByteOrder.nativeOrder());
    requests.putInt(DISPLAY).putInt((12 << 16) | GET_REGISTRY).putInt(REGISTRY);
    requests.putInt(DISPLAY).putInt((12 << 16) | SYNC).putInt(CALLBACK);
    try {
      socket = SocketChannel.open(UnixDomainSocketAddress.of(path));
      socket.configureBlocking(false);
      socket.write(requests.flip());
    } catch (IOException e) {
      LOG.debug("The monitors cannot be counted", e);
      close();
    }
  }

  /** Returns true only if there is certainly just one monitor. */
  boolean isSingle() {
    try {
      int count = 1;
      while (socket != null && count > 0) {
        count = socket.read(received);
        parse();
      }
      return count == 0 && listed && names.size() == 1;
    } catch (IOException e) {
      close();
      return false;
    }
  }

  @Override
  public void close() {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      LOG.debug("The connection to the compositor cannot be closed", e);
    }
    socket = null;
  }

  /** A message is its object, its size and opcode in one word, and its arguments. */
  private void parse() {
    received.flip();
    while (received.remaining() >= HEADER_BYTES) {
      int at = received.position();
      int object = received.getInt(at);
      int size = Math.max(HEADER_BYTES, received.getInt(at + 4) >>> 16);
      if (size > received.remaining()) {
        break;
      }
      listed |= object == CALLBACK;
      if (object == REGISTRY && (received.getInt(at + 4) & 0xffff) != GLOBAL) {
        names.remove(received.getInt(at + 8));
      } else if (object == REGISTRY
          && received.slice(at + 16, received.getInt(at + 12)).equals(OUTPUT)) {
        names.add(received.getInt(at + 8));
      }
      received.position(at + size);
    }
    received.compact();
  }
}
