package org.casement.signaling.relay.server;

import java.time.InstantSource;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.casement.signaling.relay.protocol.Welcome;

/** Sends hosts their {@link Welcome}, and renews its credentials before they expire. */
record WelcomeSender(TurnAccess turn, InstantSource clock, ScheduledExecutorService timer) {
  /** Sends the first at once. Cancel the result when the host has gone. */
  Future<?> start(Consumer<Welcome> host) {
    // The name is random because a TURN server logs it. It gives each room a quota of its own.
    String name = UUID.randomUUID().toString();
    Runnable send = () -> host.accept(new Welcome(turn.credentials(name, clock.instant()), true));
    send.run();
    long interval = turn.renewalInterval().toMillis();
    return timer.scheduleWithFixedDelay(send, interval, interval, TimeUnit.MILLISECONDS);
  }
}
