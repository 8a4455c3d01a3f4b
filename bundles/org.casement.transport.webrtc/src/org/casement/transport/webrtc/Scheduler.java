package org.casement.transport.webrtc;

import java.util.concurrent.Executor;

/** Runs tasks on the engine's thread for as long as one connection is open. */
interface Scheduler extends Executor {
  void schedule(Runnable task, double delayMillis);
}
