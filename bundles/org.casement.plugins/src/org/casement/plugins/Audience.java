package org.casement.plugins;

import java.util.Set;

/** Passes news on to the listener: no arrivals from the start-up, and each problem once. */
final class Audience implements PluginListener {
  private PluginListener listener = DEAF;
  private boolean startingUp;
  private Set<String> told = Set.of();

  void listen(PluginListener given, Runnable startUp) {
    listener = given;
    startingUp = true;
    startUp.run();
    startingUp = false;
  }

  void problemsAre(Set<String> problems) {
    problems.stream().filter(problem -> !told.contains(problem)).forEach(this::refused);
    told = problems;
    listener.folderChanged();
  }

  @Override
  public void installed(String id, String version) {
    if (!startingUp) {
      listener.installed(id, version);
    }
  }

  @Override
  public void removed(String id, String version) {
    listener.removed(id, version);
  }

  @Override
  public void refused(String sentence) {
    listener.refused(sentence);
  }
}
