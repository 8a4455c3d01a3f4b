package org.casement.doctor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.casement.capture.Sound;
import org.casement.concurrent.TimeLimiter;
import org.casement.platform.IdleInhibitor;
import org.casement.platform.InputProvider;
import org.casement.platform.VirtualMonitors;
import org.casement.platform.WindowSystem;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.room.source.Sources;
import org.casement.signaling.Dialer;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.storage.DataFolder;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.casement.transport.Forwarder;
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
  private final List<Dialer> dialers;
  private final List<Transport> transports;
  private final List<Forwarder> forwarders;
  private final List<Sound> audio;
  private final DesktopChecks desktop;

  /** Declarative Services creates a new instance whenever a provider comes or goes. */
  @Activate
  public Doctor(
      @Reference Sources sources,
      @Reference Settings settings,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<SignalingBackend> backends,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Dialer> dialers,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Transport> transports,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Forwarder> forwarders,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Sound> audio,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<InputProvider> inputs,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<VirtualMonitors> monitors,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<WindowSystem> windows,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<IdleInhibitor> inhibitors) {
    this.sources = sources;
    this.settings = settings;
    this.backends = backends;
    this.dialers = dialers;
    this.transports = transports;
    this.forwarders = forwarders;
    this.audio = audio;
    desktop = new DesktopChecks(inputs, monitors, windows, inhibitors);
  }

  /**
   * Runs the checks in parallel, reports them in a fixed order, and returns after the last.
   *
   * @param overrides values that replace the room's stored settings
   * @param hosting whether this process has a room open. The own web server is then not tried,
   *     because that room holds the port
   */
  public void examine(Map<String, String> overrides, boolean hosting, Consumer<Finding> report) {
    List<CompletableFuture<Finding>> checks = new ArrayList<>();
    checks.add(start("data", () -> MachineChecks.dataFolder(DataFolder.ofThisProcess().path())));
    checks.add(start("capture", () -> MachineChecks.capture(sources)));
    checks.add(start("desktop", desktop::run));
    checks.add(start("sound", () -> MachineChecks.audio(audio)));
    checks.add(start("network", MachineChecks::network));
    checks.add(start("proxy", MachineChecks::proxy));
    List<String> warnings = settings.warnings();
    warnings.forEach(sentence -> report.accept(Finding.warning("settings", sentence)));
    // If the settings are unusable, the checks below are skipped. With the defaults they would
    // open a port that the user may not want open.
    Optional<RoomOptions> options = readOptions(overrides, report);
    if (options.isPresent() && warnings.isEmpty()) {
      report.accept(Finding.ok("settings", "The settings are valid."));
    }
    options.ifPresent(valid -> checks.addAll(startConnectionChecks(valid, hosting, true)));
    checks.forEach(check -> report.accept(check.join()));
  }

  /** Checks only the way through this relay or broker, with the TURN servers that it offers. */
  public void examineServer(String location, Consumer<Finding> report) {
    readOptions(Map.of(RoomOptions.SIGNALING, location), report).stream()
        .flatMap(options -> startConnectionChecks(options, false, false).stream())
        .forEach(check -> report.accept(check.join()));
  }

  /** Checks only that this transport or media server can be used. */
  public void examineTransport(String name, Consumer<Finding> report) {
    report.accept(
        start("transport", () -> new ChosenTransportCheck(transports, forwarders).run(name))
            .join());
  }

  private Optional<RoomOptions> readOptions(
      Map<String, String> overrides, Consumer<Finding> report) {
    try {
      Map<String, String> values = new HashMap<>(settings.require(RoomOptions.SETTINGS));
      values.putAll(overrides);
      RoomOptions options = RoomOptions.of("", values);
      // Any other backend may still offer the TURN server that relay-only needs.
      if (options.signaling().equals("lan")) {
        options.ice().checkForHosting();
      }
      return Optional.of(options);
    } catch (RoomException | StorageException e) {
      report.accept(Finding.failed("settings", String.valueOf(e.getMessage())));
      return Optional.empty();
    }
  }

  /** Waits for signaling, because the backend may offer the STUN and TURN servers to check. */
  private List<CompletableFuture<Finding>> startConnectionChecks(
      RoomOptions options, boolean hosting, boolean withThisComputer) {
    var signaling = new SignalingCheck(backends, dialers);
    CompletableFuture<Finding> opened =
        start(
            "signaling",
            () ->
                hosting && options.signaling().equals("lan")
                    ? Finding.ok("signaling", "The room is open.")
                    : signaling.run(options));
    List<CompletableFuture<Finding>> checks = new ArrayList<>(List.of(opened));
    Transport direct =
        transports.stream().filter(each -> each.accepts("direct")).findFirst().orElse(null);
    CompletableFuture<Finding> library = start("library", () -> TransportChecks.library(direct));
    boolean loads = library.join().status() == Finding.Status.OK;
    if (withThisComputer || !loads) {
      checks.add(library);
    }
    if (direct != null && loads) {
      if (withThisComputer) {
        checks.add(start("udp", new TransportChecks(direct, options.ice(), false)::local));
      }
      if (opened.join().status() == Finding.Status.OK || !options.ice().urls().isEmpty()) {
        checks.addAll(IceServerChecks.start(direct, options, signaling.offered()));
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
