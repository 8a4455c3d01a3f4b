package org.casement.concurrent;

import java.util.concurrent.ThreadFactory;

/**
 * Creates the product's threads. Each has a name for thread dumps, and is a daemon, so that a stuck
 * one cannot keep the process alive.
 */
public final class Threads {
  private Threads() {}

  /** Returns a thread that has not been started. */
  public static Thread create(String name, Runnable task) {
    var thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  public static void start(String name, Runnable task) {
    create(name, task).start();
  }

  /** For executors. */
  public static ThreadFactory factory(String name) {
    return task -> create(name, task);
  }
}
