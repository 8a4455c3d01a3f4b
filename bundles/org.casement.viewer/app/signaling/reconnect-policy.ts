const MIN_ANSWER_TIMEOUT_MS = 750;
const MAX_ANSWER_TIMEOUT_MS = 12_000;
const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 1500;
const OFFLINE_DELAY_MS = 8000;

/** Attempts are short, because TCP backs off and a new attempt finds a restored network sooner. */
const SHORT_ATTEMPT_MS = 2000;

/** After this many failures, Chromium delays each new WebSocket by up to five seconds. */
const SHORT_ATTEMPTS = 16;
const LONG_ATTEMPT_MS = 6500;

/** Decides when signaling reconnects, and how long each attempt may take. */
export class ReconnectPolicy {
  private readonly random: () => number;
  /** How long the first connection took to open. Timeouts are longer on a slow network. */
  private connectMs = 0;
  private baseTimeout = MIN_ANSWER_TIMEOUT_MS;
  private attempts = 0;
  private dueAt = -Infinity;

  constructor(random = Math.random) {
    this.random = random;
  }

  /** How long the host may leave a message unanswered before the client reconnects. */
  get answerTimeout(): number {
    return Math.max(this.baseTimeout, 2 * this.connectMs);
  }

  isDue(now: number): boolean {
    return now >= this.dueAt;
  }

  /**
   * Starts an attempt, and returns its deadline. Attempts go on while the browser says that it is
   * offline, only less often, because it can still reach localhost.
   */
  begin(now: number, offline: boolean): number {
    const delay = offline
      ? OFFLINE_DELAY_MS
      : Math.min(FIRST_DELAY_MS * 2 ** this.attempts, MAX_DELAY_MS);
    this.dueAt = now + (delay * (1 + this.random())) / 2;
    return (
      now +
      Math.max(
        ++this.attempts > SHORT_ATTEMPTS ? LONG_ATTEMPT_MS : SHORT_ATTEMPT_MS,
        3 * this.connectMs,
      )
    );
  }

  retryNow(): void {
    this.dueAt = -Infinity;
  }

  opened(tookMs: number): void {
    this.connectMs = this.connectMs ? Math.min(tookMs, 2 * this.connectMs) : tookMs;
  }

  /**
   * Resets the backoff. If the old connection answers during a reconnect, it was only slow, so the
   * timeout is doubled.
   */
  answered(onOldConnection: boolean): void {
    if (this.attempts > 0 && onOldConnection) {
      this.baseTimeout = Math.min(2 * this.baseTimeout, MAX_ANSWER_TIMEOUT_MS);
    }
    this.attempts = 0;
  }
}
