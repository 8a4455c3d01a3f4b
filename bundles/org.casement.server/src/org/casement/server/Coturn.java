package org.casement.server;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.casement.concurrent.Threads;
import org.casement.signaling.SignalingException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs coturn as a child process, and starts it again whenever it ends. */
final class Coturn implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Coturn.class);
  private static final String CONFIG_FILE = "turnserver.conf";
  private static final Duration START_TIMEOUT = Duration.ofSeconds(30);
  private static final Duration MIN_PAUSE = Duration.ofMillis(500);
  private static final Duration MAX_PAUSE = Duration.ofSeconds(30);
  private static final int POLL_MILLIS = 50;

  /**
   * Ends coturn when its standard input closes, which happens even if the relay is killed. Ctrl-C
   * is ignored, so that pictures go on while the relay drains.
   */
  private static final String LAUNCHER =
      "trap '' INT; exec 3<&0; (read -r _ <&3; kill $$) >/dev/null 2>&1 & exec \"$0\" \"$@\"";

  private final ProcessBuilder launcher;
  private final CountDownLatch closed = new CountDownLatch(1);
  private Process process;

  /** Only ever shown for a failed start. Later lines may name clients, which a relay never logs. */
  private volatile String lastError = "";

  private Coturn(ProcessBuilder launcher) throws IOException {
    this.launcher = launcher;
    process = launcher.start();
  }

  /** Returns once coturn takes connections. {@code folder} is for its files. */
  static Coturn start(CoturnConfig config, Path folder, String searchPath)
      throws SignalingException, InterruptedException {
    Path program =
        find(searchPath)
            .orElseThrow(
                () ->
                    new SignalingException(
                        "--turn needs coturn, which is not installed; run: sudo apt install coturn"
                            + " && sudo systemctl disable --now coturn"));
    requireFreePort(config);
    try {
      Files.createDirectories(folder);
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      Files.writeString(folder.resolve(CONFIG_FILE), config.text());
      var coturn =
          new Coturn(
              new ProcessBuilder("sh", "-c", LAUNCHER, program.toString(), "-c", "./" + CONFIG_FILE)
                  .directory(folder.toFile())
                  .redirectErrorStream(true));
      coturn.awaitListening(config);
      return coturn;
    } catch (IOException | UnsupportedOperationException e) {
      throw new SignalingException("coturn could not be started (" + e + ").", e);
    }
  }

  @Override
  public void close() {
    Process last;
    synchronized (this) {
      closed.countDown();
      last = process;
    }
    last.destroy();
    last.onExit().completeOnTimeout(last, 2, TimeUnit.SECONDS).join().destroyForcibly();
  }

  private static Optional<Path> find(String searchPath) {
    try {
      return Arrays.stream(searchPath.split(File.pathSeparator, 0))
          .map(folder -> Path.of(folder, "turnserver").toAbsolutePath())
          .filter(Files::isExecutable)
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * coturn would share the port with another coturn in silence, and half the clients would fail.
   */
  private static void requireFreePort(CoturnConfig config) throws SignalingException {
    try (var tcp = new ServerSocket();
        var udp = new DatagramSocket(null)) {
      tcp.bind(config.socket());
      udp.bind(config.socket());
    } catch (IOException e) {
      throw new SignalingException(
          ("TURN cannot use port %s (%s). If the system's own coturn has it, run: sudo systemctl"
                  + " disable --now coturn. Or choose another with --turn-port.")
              .formatted(config.port(), e.getMessage()),
          e);
    }
  }

  private void awaitListening(CoturnConfig config) throws SignalingException, InterruptedException {
    Process first = current();
    Thread reader = Threads.create("casement-coturn", () -> readOutput(first));
    reader.start();
    long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
    while (!isListening(config)) {
      if (first.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) || System.nanoTime() > deadline) {
        reader.join(1_000);
        close();
        throw new SignalingException(
            "coturn did not start" + (lastError.isEmpty() ? "." : " (" + lastError + ")."));
      }
    }
    LOG.info("coturn has started on port {}", config.port());
    Threads.start("casement-coturn", this::supervise);
  }

  private static boolean isListening(CoturnConfig config) {
    try (var socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(config.socket(), 1_000);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void supervise() {
    Duration pause = MIN_PAUSE;
    try {
      while (true) {
        long startedAt = System.nanoTime();
        int status = current().waitFor();
        boolean ranWell = System.nanoTime() - startedAt > MAX_PAUSE.toNanos();
        pause = ranWell ? MIN_PAUSE : pause;
        if (closed.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
          return;
        }
        LOG.warn("coturn has ended with status {}, and is started again", status);
        pause = Duration.ofMillis(Math.min(2 * pause.toMillis(), MAX_PAUSE.toMillis()));
        restart();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void restart() {
    try {
      if (closed.getCount() > 0) {
        process = launcher.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
      }
    } catch (IOException e) {
      LOG.warn("coturn could not be started: {}", e.toString());
    }
  }

  private synchronized Process current() {
    return process;
  }

  private void readOutput(Process source) {
    try (BufferedReader output = source.inputReader(StandardCharsets.UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.matches("(?i).*(error|cannot|wrong).*")) {
          lastError = line.strip();
        }
      }
    } catch (IOException e) {
      LOG.debug("coturn's output has closed");
    }
  }
}
