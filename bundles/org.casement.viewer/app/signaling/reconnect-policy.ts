const MIN_ANSWER_TIMEOUT_MS = 750;
const MAX_ANSWER_TIMEOUT_MS = 12_000;
const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 1500;
const OFFLINE_DELAY_MS = 8000;

/** TCP's own retries grow far apart, so a fresh try finds a network that is back sooner. */
const SHORT_ATTEMPT_MS = 2000;

/** After this many failures, Chromium holds each new WebSocket back for up to five seconds. */
const SHORT_ATTEMPTS = 16;
const LONG_ATTEMPT_MS = 6500;

/** When to try a new way to the host, and for how long. */
export class ReconnectPolicy {
  private readonly random: () => number;
  private connectMs = 0;
  private baseTimeout = MIN_ANSWER_TIMEOUT_MS;
  private attempts = 0;
  private dueAt = -Infinity;

  constructor(random = Math.random) {
    this.random = random;
  }

  /** For how long an answer may be overdue before the way is doubted. */
  get answerTimeout(): number {
    return Math.max(this.baseTimeout, 2 * this.connectMs);
  }

  isDue(now: number): boolean {
    return now >= this.dueAt;
  }

  /** Returns when to give this try up. A browser that says it is offline can still reach localhost. */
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

  /** If the way that was doubted answers after all, it is only slow. */
  answered(onOldConnection: boolean): void {
    if (this.attempts > 0 && onOldConnection) {
      this.baseTimeout = Math.min(2 * this.baseTimeout, MAX_ANSWER_TIMEOUT_MS);
    }
    this.attempts = 0;
  }
}
