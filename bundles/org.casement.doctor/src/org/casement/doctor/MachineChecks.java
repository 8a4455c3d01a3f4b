package org.casement.doctor;

import java.io.IOException;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.capture.Sound;
import org.casement.capture.SourceInfo;
import org.casement.proxy.Proxies;
import org.casement.room.model.RoomException;
import org.casement.room.source.Sources;
import org.casement.storage.NativeFolder;

/** The checks that need nothing but this computer. */
final class MachineChecks {
  private MachineChecks() {}

  static Finding dataFolder(Path folder) {
    try {
      Path file = Files.createTempFile(folder, "doctor", ".tmp");
      try {
        Files.write(file, new byte[4_096]);
      } finally {
        Files.delete(file);
      }
      return Finding.ok("data", "The data folder " + folder + " can be written to.");
    } catch (IOException e) {
      return Finding.failed(
          "data",
          "The data folder "
              + folder
              + " cannot be written to; free some space, or choose another with --data.");
    }
  }

  static Finding capture(Sources sources) throws RoomException {
    Optional<String> noNativeCode = NativeFolder.whyUnusable();
    if (noNativeCode.isPresent()) {
      return Finding.failed("capture", noNativeCode.get());
    }
    List<SourceInfo> listed = sources.list();
    Optional<SourceInfo> screen =
        listed.stream().filter(source -> source.scheme().equals("screen")).findFirst();
    if (screen.isEmpty()) {
      return Finding.failed(
          "capture",
          "No screen was found; run Casement in a desktop session, with a capture feature installed.");
    }
    Optional<Frame> sample = sources.sample(screen.get().id(), 160, 90);
    if (sample
        .filter(frame -> Arrays.stream(frame.pixels()).allMatch(pixel -> (pixel & 0xffffff) == 0))
        .isPresent()) {
      return Finding.warning(
          "capture",
          "The screen reads as all black; if it is not, allow screen recording for Casement.");
    }
    // A desktop that asks what to share lists one window in place of them all, if it can.
    if (sample.isEmpty() && listed.stream().noneMatch(source -> source.scheme().equals("window"))) {
      return Finding.warning(
          "capture",
          "A screen is offered, but no single windows; share a region to show less than the screen.");
    }
    return Finding.ok(
        "capture",
        sample.isPresent()
            ? "The screen can be read."
            : "A screen is offered; the system will ask before it is read.");
  }

  static Finding audio(List<Sound> providers) {
    if (providers.isEmpty()) {
      return Finding.warning(
          "sound", "This installation has no sound feature; install it to talk and listen.");
    }
    try {
      providers.get(0).play().close();
      return Finding.ok("sound", "Sound can be played.");
    } catch (CaptureException e) {
      return Finding.warning("sound", String.valueOf(e.getMessage()));
    }
  }

  /** A proxy that cannot be used is only a warning, because sharing on the LAN still works. */
  static Finding proxy() {
    Proxies.Summary summary = Proxies.summary();
    return summary.usable()
        ? Finding.ok("proxy", summary.sentence())
        : Finding.warning("proxy", summary.sentence());
  }

  static Finding network() throws SocketException {
    List<String> addresses = new ArrayList<>();
    for (NetworkInterface adapter : NetworkInterface.networkInterfaces().toList()) {
      if (adapter.isUp() && !adapter.isLoopback()) {
        adapter
            .inetAddresses()
            .filter(address -> !address.isLinkLocalAddress())
            .forEach(
                address ->
                    addresses.add(
                        address.getHostAddress().replaceFirst("%.*", "")
                            + " ("
                            + adapter.getName()
                            + ")"));
      }
    }
    return addresses.isEmpty()
        ? Finding.failed(
            "network",
            "This computer is on no network; connect to one, or let guests in through an SSH tunnel.")
        : Finding.ok("network", "This computer is at " + String.join(", ", addresses) + ".");
  }
}
