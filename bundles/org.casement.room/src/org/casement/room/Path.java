package org.casement.room;

/**
 * Decides by which way one subscription goes, and when to try another. Times are in milliseconds.
 * docs/network.md gives the rules in words.
 */
final class Path {
  /** What the hub has to do. */
  enum Step {
    NONE,
    CONNECT,
    TUNNEL,
    BEGIN_TRIAL,
    END_TRIAL,
    GIVE_UP
  }

  private static final long NEVER = Long.MAX_VALUE;
  private static final long UNTIL_TUNNEL = 5_000;
  private static final long LONGEST_TRY = 12_000;
  private static final long SHORTEST_TRY = 1_000;
  private static final long UNNOTICED = 2_000;

  /**
   * A subscriber that is only busy does not echo, so the publisher's word alone counts for less.
   */
  private static final long PUBLISHERS_PATIENCE = 5_000;

  private static final int MOST_BREAKS = 3;
  private static final long BREAKS_FORGOTTEN = 30_000;
  private static final long FIRST_TRIAL = 3_000;
  private static final long RAREST_TRIAL = 300_000;

  private boolean tunnel;
  private boolean everUp;
  private boolean up;
  private boolean stalled;
  private boolean broken;
  private boolean interrupted;
  private boolean absent;
  private long since;
  private long untilTunnel = UNTIL_TUNNEL;
  private long unheardSince = NEVER;
  private int breaks;
  private long brokeAt;
  private boolean onTrial;
  private boolean trialPassed;
  private long trialDue;
  private long trialDelay = FIRST_TRIAL;

  Path(long now) {
    since = now;
  }

  boolean isTunnel() {
    return tunnel;
  }

  boolean hasBeenUp() {
    return everUp;
  }

  boolean isFlowing() {
    return up && !stalled && !broken && unheardSince == NEVER;
  }

  /** As of the last {@link #next}. */
  boolean isInterrupted() {
    return interrupted;
  }

  void subscriberHears(boolean hears) {
    stalled = !hears;
    up |= hears;
    everUp |= hears;
    trialDelay = hears && !tunnel ? FIRST_TRIAL : trialDelay;
  }

  void publisherHears(boolean hears, long now) {
    unheardSince = hears ? NEVER : Math.min(unheardSince, now);
  }

  /** One that breaks again and again while the network is fine is not mended by another try. */
  void broke(long now) {
    if (!broken && (isFlowing() || tunnel)) {
      breaks = now - brokeAt < BREAKS_FORGOTTEN ? breaks + 1 : 1;
      brokeAt = now;
    }
    broken = true;
  }

  void trialPassed() {
    trialPassed = true;
  }

  /** Nothing is given up while an end is away from signaling, since it could not be made anew. */
  Step next(boolean bothPresent, boolean canTunnel, long now) {
    boolean back = absent;
    absent = !bothPresent;
    Step step =
        absent
            ? Step.NONE
            : breaks > MOST_BREAKS
                ? Step.GIVE_UP
                : tunnel ? nextInTunnel(canTunnel, now) : nextDirect(back, canTunnel, now);
    interrupted = everUp && (up ? !isFlowing() : interrupted || now - since >= UNNOTICED);
    return step;
  }

  private Step nextDirect(boolean back, boolean canTunnel, long now) {
    long age = now - since;
    if (isFlowing()) {
      return Step.NONE;
    }
    if (back) {
      return begin(Step.CONNECT, now);
    }
    if (up) {
      boolean dead = stalled || broken || now - unheardSince >= PUBLISHERS_PATIENCE;
      return dead && age >= SHORTEST_TRY ? begin(Step.CONNECT, now) : Step.NONE;
    }
    if (canTunnel && (broken || age >= untilTunnel)) {
      return begin(Step.TUNNEL, now);
    }
    if (everUp) {
      return age >= LONGEST_TRY ? begin(Step.CONNECT, now) : Step.NONE;
    }
    return broken || age >= LONGEST_TRY ? Step.GIVE_UP : Step.NONE;
  }

  private Step nextInTunnel(boolean canTunnel, long now) {
    if (trialPassed || !canTunnel) {
      return begin(Step.CONNECT, now);
    }
    if (broken) {
      return begin(Step.TUNNEL, now);
    }
    if (now < trialDue) {
      return Step.NONE;
    }
    onTrial = !onTrial;
    trialDue = now + (onTrial ? LONGEST_TRY : nextTrialDelay());
    return onTrial ? Step.BEGIN_TRIAL : Step.END_TRIAL;
  }

  private Step begin(Step step, long now) {
    tunnel = step == Step.TUNNEL;
    // A path that has just passed its trial is there, however slow it is to connect.
    untilTunnel = trialPassed ? LONGEST_TRY : UNTIL_TUNNEL;
    trialDue = tunnel ? now + nextTrialDelay() : NEVER;
    since = now;
    unheardSince = NEVER;
    up = false;
    stalled = false;
    broken = false;
    onTrial = false;
    trialPassed = false;
    return step;
  }

  private long nextTrialDelay() {
    long delay = trialDelay;
    trialDelay = Math.min(2 * delay, RAREST_TRIAL);
    return delay;
  }
}
