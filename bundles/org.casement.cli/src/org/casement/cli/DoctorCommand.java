package org.casement.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.casement.doctor.Finding;
import org.casement.room.model.RoomOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the doctor's checks and prints each finding. */
@Command(
    name = "doctor",
    sortOptions = false,
    description = "Checks what sharing needs, and says how to fix what is wrong.")
final class DoctorCommand implements Callable<Integer> {
  private final Services services;
  private final Output output;

  @Mixin IceOptions ice = new IceOptions();

  DoctorCommand(Services services, Output output) {
    this.services = services;
    this.output = output;
  }

  @Option(
      names = "--signaling",
      paramLabel = "lan|URL",
      description = "Check this backend, and not the stored one.")
  void signaling(String value) {
    ice.overrides.put(RoomOptions.SIGNALING, value.strip());
  }

  @Override
  public Integer call() {
    if (services.settings().problem().isEmpty()) {
      services.plugins().open(new PluginEventPrinter(output), true);
    }
    List<Finding.Status> statuses = new ArrayList<>();
    services
        .doctor()
        .examine(
            ice.overrides,
            false,
            finding -> {
              String status = ParticipantEventPrinter.word(finding.status());
              statuses.add(finding.status());
              output.print(
                  new Output.Event("check")
                      .with("check", finding.check())
                      .with("status", status)
                      .with("message", finding.message()),
                  "%-8s %s".formatted(status, finding.message()));
            });
    return statuses.contains(Finding.Status.FAILED) ? CasementCommand.FAILED : 0;
  }
}
