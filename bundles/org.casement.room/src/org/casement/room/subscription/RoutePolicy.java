package org.casement.room.subscription;

/**
 * The state machine that decides whether one subscription connects directly or through the tunnel,
 * and when it reconnects or gives up. A <em>trial</em> is a direct connection that is tried while
 * the tunnel keeps running. Times are in milliseconds. docs/network.md has the rules in words.
 */
final class RoutePolicy {
  /** What {@link Subscriptions} has to do next. */
  enum Step {
    NONE,
    CONNECT,
    TUNNEL,
    BEGIN_TRIAL,
    END_TRIAL,
    GIVE_UP
  }

  private static final long NEVER = Long.MAX_VALUE;
  private static final long TUNNEL_DELAY = 5_000;
  private static final long CONNECT_TIMEOUT = 12_000;
  private static final long MIN_CONNECTION_AGE = 1_000;
  private static final long INTERRUPTION_DELAY = 2_000;

  /**
   * How long the publisher alone must report silence before a reconnect. It is long, because a
   * subscriber that is merely busy does not echo probes either.
   */
  private static final long PUBLISHER_TIMEOUT = 5_000;

  private static final int MAX_FAILURES = 3;
  private static final long FAILURE_WINDOW = 30_000;
  private static final long FIRST_TRIAL_DELAY = 3_000;
  private static final long MAX_TRIAL_DELAY = 300_000;

  private boolean tunnelOnly;
  private boolean tunnel;
  private boolean everUp;
  private boolean up;
  private boolean stalled;
  private boolean broken;
  private boolean interrupted;
  private boolean unreachable;
  private long attemptStartedAt;
  private long tunnelDelay = TUNNEL_DELAY;
  private long silentAtPublisherSince = NEVER;
  private int failures;
  private long failedAt;
  private boolean onTrial;
  private boolean trialPassed;
  private long trialDue;
  private long trialDelay = FIRST_TRIAL_DELAY;

  RoutePolicy(long now) {
    attemptStartedAt = now;
  }

  /** For ends without WebRTC: it starts in the tunnel, and tries nothing else. */
  static RoutePolicy tunnelOnly(long now) {
    var policy = new RoutePolicy(now);
    policy.tunnelOnly = true;
    policy.tunnel = true;
    return policy;
  }

  boolean isTunnel() {
    return tunnel;
  }

  boolean hasBeenUp() {
    return everUp;
  }

  boolean isFlowing() {
    return up && !stalled && !broken && silentAtPublisherSince == NEVER;
  }

  /** As of the last {@link #next}. */
  boolean isInterrupted() {
    return interrupted;
  }

  void subscriberReceives(boolean receives) {
    stalled = !receives;
    up |= receives;
    everUp |= receives;
    trialDelay = receives && !tunnel ? FIRST_TRIAL_DELAY : trialDelay;
  }

  void publisherReceives(boolean receives, long now) {
    silentAtPublisherSince = receives ? NEVER : Math.min(silentAtPublisherSince, now);
  }

  /**
   * Counts failures, because reconnecting cannot fix a connection that keeps failing on a good
   * network.
   */
  void failed(long now) {
    if (!broken && (isFlowing() || tunnel)) {
      failures = now - failedAt < FAILURE_WINDOW ? failures + 1 : 1;
      failedAt = now;
    }
    broken = true;
  }

  void trialPassed() {
    trialPassed = true;
  }

  /**
   * While either end has no signaling, the connection is left alone, because a new one could not be
   * negotiated.
   */
  Step next(boolean bothReachable, boolean canTunnel, long now) {
    boolean wasUnreachable = unreachable;
    unreachable = !bothReachable;
    Step step =
        unreachable
            ? Step.NONE
            : failures > MAX_FAILURES
                ? Step.GIVE_UP
                : tunnel
                    ? nextInTunnel(canTunnel, now)
                    : nextDirect(wasUnreachable, canTunnel, now);
    interrupted =
        everUp && (up ? !isFlowing() : interrupted || now - attemptStartedAt >= INTERRUPTION_DELAY);
    return step;
  }

  private Step nextDirect(boolean wasUnreachable, boolean canTunnel, long now) {
    long age = now - attemptStartedAt;
    if (isFlowing()) {
      return Step.NONE;
    }
    if (wasUnreachable) {
      return begin(Step.CONNECT, now);
    }
    if (up) {
      boolean dead = stalled || broken || now - silentAtPublisherSince >= PUBLISHER_TIMEOUT;
      return dead && age >= MIN_CONNECTION_AGE ? begin(Step.CONNECT, now) : Step.NONE;
    }
    if (canTunnel && (broken || age >= tunnelDelay)) {
      return begin(Step.TUNNEL, now);
    }
    if (everUp) {
      return age >= CONNECT_TIMEOUT ? begin(Step.CONNECT, now) : Step.NONE;
    }
    return broken || age >= CONNECT_TIMEOUT ? Step.GIVE_UP : Step.NONE;
  }

  private Step nextInTunnel(boolean canTunnel, long now) {
    if (trialPassed || !canTunnel) {
      return tunnelOnly ? Step.GIVE_UP : begin(Step.CONNECT, now);
    }
    if (broken) {
      return begin(Step.TUNNEL, now);
    }
    if (tunnelOnly || now < trialDue) {
      return Step.NONE;
    }
    onTrial = !onTrial;
    trialDue = now + (onTrial ? CONNECT_TIMEOUT : nextTrialDelay());
    return onTrial ? Step.BEGIN_TRIAL : Step.END_TRIAL;
  }

  private Step begin(Step step, long now) {
    tunnel = step == Step.TUNNEL;
    // A route that has just passed its trial is known to exist, so it gets longer to connect.
    tunnelDelay = trialPassed ? CONNECT_TIMEOUT : TUNNEL_DELAY;
    trialDue = tunnel ? now + nextTrialDelay() : NEVER;
    attemptStartedAt = now;
    silentAtPublisherSince = NEVER;
    up = false;
    stalled = false;
    broken = false;
    onTrial = false;
    trialPassed = false;
    return step;
  }

  private long nextTrialDelay() {
    long delay = trialDelay;
    trialDelay = Math.min(2 * delay, MAX_TRIAL_DELAY);
    return delay;
  }
}
