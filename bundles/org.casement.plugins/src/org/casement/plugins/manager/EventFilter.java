package org.casement.plugins.manager;

import java.util.Set;
import org.casement.plugins.PluginListener;
import org.casement.storage.Redaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Forwards events to the listener, except for plug-ins that start with the product and problems
 * that were already reported.
 */
final class EventFilter implements PluginListener {
  private static final Logger LOG = LoggerFactory.getLogger(EventFilter.class);
  private PluginListener listener = NONE;
  private boolean startingUp;
  private Set<String> reported = Set.of();

  void listen(PluginListener given, Runnable startUp) {
    listener = given;
    startingUp = true;
    startUp.run();
    startingUp = false;
  }

  void setProblems(Set<String> problems) {
    problems.stream().filter(problem -> !reported.contains(problem)).forEach(this::refused);
    reported = problems;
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
    LOG.info("Refused a plug-in: {}", Redaction.of(sentence));
    listener.refused(sentence);
  }
}
