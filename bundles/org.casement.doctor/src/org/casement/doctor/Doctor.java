package org.casement.doctor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.casement.capture.Sound;
import org.casement.room.RoomException;
import org.casement.room.RoomOptions;
import org.casement.room.Sources;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.storage.DataFolder;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.casement.transport.Transport;
import org.casement.transport.TransportException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Runs one check for each cause that keeps a picture from its guests. */
@Component(service = Doctor.class)
public final class Doctor {
  private static final int PATIENCE_SECONDS = 20;

  private final Sources sources;
  private final Settings settings;
  private final List<SignalingBackend> backends;
  private final List<Transport> transports;
  private final List<Sound> sounds;

  /** It is made anew whenever a provider comes or goes. */
  @Activate
  public Doctor(
      @Reference Sources sources,
      @Reference Settings settings,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<SignalingBackend> backends,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Transport> transports,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Sound> sounds) {
    this.sources = sources;
    this.settings = settings;
    this.backends = backends;
    this.transports = transports;
    this.sounds = sounds;
  }

  /**
   * Blocks. The checks run side by side, and are reported in a fixed order.
   *
   * @param overrides of the room's settings
   * @param hosting whether this process has a room open, whose port is then no fault
   */
  public void examine(Map<String, String> overrides, boolean hosting, Consumer<Finding> report) {
    Map<String, String> values = new HashMap<>();
    List<CompletableFuture<Finding>> checks = new ArrayList<>();
    checks.add(start("data", () -> MachineChecks.dataFolder(DataFolder.ofThisProcess().path())));
    checks.add(start("capture", () -> MachineChecks.capture(sources)));
    checks.add(start("sound", () -> MachineChecks.sound(sounds)));
    checks.add(start("network", MachineChecks::network));
    List<String> warnings = settings.warnings();
    warnings.forEach(sentence -> report.accept(Finding.warning("settings", sentence)));
    try {
      // The other checks would use the defaults, and so open a port that the user may not want.
      values.putAll(settings.require(RoomOptions.SETTINGS));
      values.putAll(overrides);
      RoomOptions options = RoomOptions.of("", values);
      options.ice().forHosting();
      if (warnings.isEmpty()) {
        report.accept(Finding.ok("settings", "The settings are valid."));
      }
      checks.add(
          start(
              "signaling",
              () ->
                  hosting
                      ? Finding.ok("signaling", "The room is open.")
                      : SignalingCheck.run(backends, options)));
      checks.addAll(paths(options));
    } catch (RoomException | StorageException e) {
      report.accept(Finding.failed("settings", String.valueOf(e.getMessage())));
    }
    checks.forEach(check -> report.accept(check.join()));
  }

  private List<CompletableFuture<Finding>> paths(RoomOptions options) {
    Transport direct =
        transports.stream().filter(each -> each.accepts("direct")).findFirst().orElse(null);
    Finding library = start("library", () -> PathChecks.library(direct)).join();
    List<CompletableFuture<Finding>> checks =
        new ArrayList<>(List.of(CompletableFuture.completedFuture(library)));
    if (direct != null && library.status() == Finding.Status.OK) {
      var paths = new PathChecks(direct, options.ice());
      checks.add(start("udp", paths::local));
      if (options.ice().urls().isEmpty()) {
        checks.add(start("turn", PathChecks::noServers));
      }
      for (String url : options.ice().urls()) {
        checks.add(
            url.startsWith("stun:")
                ? start("stun", () -> PathChecks.stun(url))
                : start("turn", () -> paths.turn(url)));
        if (url.startsWith("turns:")) {
          checks.add(start("turnCertificate", () -> PathChecks.certificate(url)));
        }
      }
    }
    return checks;
  }

  /** The providers' own exceptions already name cause and cure. */
  private static CompletableFuture<Finding> start(String check, Callable<Finding> work) {
    var result = new CompletableFuture<Finding>();
    var thread =
        new Thread(
            () -> {
              try {
                result.complete(work.call());
              } catch (RoomException | SignalingException | TransportException e) {
                result.complete(Finding.failed(check, String.valueOf(e.getMessage())));
              } catch (Exception | LinkageError e) {
                result.complete(Finding.failed(check, "The check itself failed (" + e + ")."));
              }
            },
            "casement-doctor");
    thread.setDaemon(true);
    thread.start();
    return result.completeOnTimeout(
        Finding.failed(
            check, "The check for " + check + " got no answer; disable plug-ins, and try again."),
        PATIENCE_SECONDS,
        TimeUnit.SECONDS);
  }
}
