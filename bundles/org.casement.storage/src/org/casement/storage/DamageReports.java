package org.casement.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tells the user of files that were set aside. Some are read before there is a window or an output,
 * so reports wait for the application.
 */
public final class DamageReports {
  private static final List<String> WAITING = new ArrayList<>();
  private static Consumer<String> reader = WAITING::add;

  private DamageReports() {}

  /** It gets one sentence for each file, on any thread. */
  public static synchronized void sendTo(Consumer<String> application) {
    reader = application;
    WAITING.forEach(application);
    WAITING.clear();
  }

  static synchronized void add(String sentence) {
    reader.accept(sentence);
  }
}
