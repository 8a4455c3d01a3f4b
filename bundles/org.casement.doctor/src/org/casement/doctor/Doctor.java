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
import org.casement.concurrent.TimeLimiter;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.room.source.Sources;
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

/** Runs one check for each common reason why guests get no picture. */
@Component(service = Doctor.class)
public final class Doctor {
  private static final int TIMEOUT_SECONDS = 20;
  private static final TimeLimiter CHECKS = new TimeLimiter("casement-doctor");

  private final Sources sources;
  private final Settings settings;
  private final List<SignalingBackend> backends;
  private final List<Transport> transports;
  private final List<Sound> audio;

  /** Declarative Services creates a new instance whenever a provider comes or goes. */
  @Activate
  public Doctor(
      @Reference Sources sources,
      @Reference Settings settings,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<SignalingBackend> backends,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Transport> transports,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Sound> audio) {
    this.sources = sources;
    this.settings = settings;
    this.backends = backends;
    this.transports = transports;
    this.audio = audio;
  }

  /**
   * Runs the checks in parallel, reports them in a fixed order, and returns after the last.
   *
   * @param overrides values that replace the room's stored settings
   * @param hosting whether this process has a room open. Signaling is then not tried, because that
   *     room holds the port
   */
  public void examine(Map<String, String> overrides, boolean hosting, Consumer<Finding> report) {
    Map<String, String> values = new HashMap<>();
    List<CompletableFuture<Finding>> checks = new ArrayList<>();
    checks.add(start("data", () -> MachineChecks.dataFolder(DataFolder.ofThisProcess().path())));
    checks.add(start("capture", () -> MachineChecks.capture(sources)));
    checks.add(start("sound", () -> MachineChecks.audio(audio)));
    checks.add(start("network", MachineChecks::network));
    List<String> warnings = settings.warnings();
    warnings.forEach(sentence -> report.accept(Finding.warning("settings", sentence)));
    try {
      // If the settings are unusable, the checks below are skipped. With the defaults they would
      // open a port that the user may not want open.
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
      checks.addAll(startTransportChecks(options));
    } catch (RoomException | StorageException e) {
      report.accept(Finding.failed("settings", String.valueOf(e.getMessage())));
    }
    checks.forEach(check -> report.accept(check.join()));
  }

  private List<CompletableFuture<Finding>> startTransportChecks(RoomOptions options) {
    Transport direct =
        transports.stream().filter(each -> each.accepts("direct")).findFirst().orElse(null);
    Finding library = start("library", () -> TransportChecks.library(direct)).join();
    List<CompletableFuture<Finding>> checks =
        new ArrayList<>(List.of(CompletableFuture.completedFuture(library)));
    if (direct != null && library.status() == Finding.Status.OK) {
      var transport = new TransportChecks(direct, options.ice());
      checks.add(start("udp", transport::local));
      if (options.ice().urls().isEmpty()) {
        checks.add(start("turn", TransportChecks::noServers));
      }
      for (String url : options.ice().urls()) {
        checks.add(
            url.startsWith("stun:")
                ? start("stun", () -> TransportChecks.stun(url))
                : start("turn", () -> transport.turn(url)));
        if (url.startsWith("turns:")) {
          checks.add(start("turnCertificate", () -> TransportChecks.certificate(url)));
        }
      }
    }
    return checks;
  }

  /** Starts a check on a thread of its own. The future always completes with a finding. */
  static CompletableFuture<Finding> start(String check, Callable<Finding> work) {
    return CHECKS
        .start(work)
        .result()
        .exceptionally(failure -> Finding.failed(check, describe(failure)))
        .completeOnTimeout(
            Finding.failed(
                check,
                "The check for " + check + " got no answer; disable plug-ins, and try again."),
            TIMEOUT_SECONDS,
            TimeUnit.SECONDS);
  }

  /** The messages of the providers' own exceptions already say what is wrong and what to do. */
  private static String describe(Throwable failure) {
    return failure instanceof RoomException
            || failure instanceof SignalingException
            || failure instanceof TransportException
        ? String.valueOf(failure.getMessage())
        : "The check itself failed (" + failure + ").";
  }
}
