package org.casement.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tells the user about damaged files that were set aside. Some files are read before there is a
 * window or an output, so reports are queued until the application asks for them.
 */
public final class DamageReports {
  private static final List<String> QUEUED = new ArrayList<>();
  private static Consumer<String> receiver = QUEUED::add;

  private DamageReports() {}

  /**
   * Sends the application the queued reports and all later ones: one sentence for each file, on any
   * thread.
   */
  public static synchronized void sendTo(Consumer<String> application) {
    receiver = application;
    QUEUED.forEach(application);
    QUEUED.clear();
  }

  static synchronized void add(String sentence) {
    receiver.accept(sentence);
  }
}
