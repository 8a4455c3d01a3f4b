package org.casement.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.platform.IdleInhibitor;
import org.casement.platform.InputProvider;
import org.casement.platform.PlatformService;
import org.casement.platform.VirtualMonitors;
import org.casement.platform.WindowSystem;

/** Finds out what this desktop offers besides capture. */
record DesktopChecks(
    List<InputProvider> inputs,
    List<VirtualMonitors> monitors,
    List<WindowSystem> windows,
    List<IdleInhibitor> inhibitors) {
  /**
   * A feature that the platform never has is only named. One that this desktop lacks is a warning,
   * because the user can do something about it.
   */
  Finding run() {
    List<String> working = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Feature feature : features()) {
      List<Optional<String>> reasons =
          feature.services.stream()
              .filter(PlatformService::appliesHere)
              .map(PlatformService::whyUnavailable)
              .toList();
      if (reasons.isEmpty()) {
        absent.add(feature.name);
      } else if (reasons.contains(Optional.<String>empty())) {
        working.add(feature.name);
      } else {
        reasons.forEach(reason -> reason.ifPresent(faults::add));
      }
    }
    List<String> sentences = new ArrayList<>(faults.stream().distinct().toList());
    if (!working.isEmpty()) {
      sentences.add("This desktop offers " + String.join(", ", working) + ".");
    }
    if (!absent.isEmpty()) {
      sentences.add("Not offered here: " + String.join(", ", absent) + ".");
    }
    String message = String.join(" ", sentences);
    return faults.isEmpty() ? Finding.ok("desktop", message) : Finding.warning("desktop", message);
  }

  private record Feature(String name, List<? extends PlatformService> services) {}

  /** Of most services only the best is used, but one working inhibitor is enough. */
  private List<Feature> features() {
    return List.of(
        new Feature("remote control", PlatformService.select(inputs).stream().toList()),
        new Feature("a second screen", PlatformService.select(monitors).stream().toList()),
        new Feature("masks that follow windows", PlatformService.select(windows).stream().toList()),
        new Feature("holding off the screen saver", inhibitors));
  }
}
