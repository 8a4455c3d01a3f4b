const LEAST_PATIENCE_MS = 750;
const MOST_PATIENCE_MS = 12_000;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 1500;
const OFFLINE_PAUSE_MS = 8000;

/** TCP's own retries grow far apart, so a fresh try finds a network that is back sooner. */
const SHORT_TRY_MS = 2000;

/** After this many failures, Chromium holds each new WebSocket back for up to five seconds. */
const SHORT_TRIES = 16;
const LONG_TRY_MS = 6500;

/** When to try a new way to the host, and for how long. */
export class Redial {
  private readonly random: () => number;
  private connecting = 0;
  private leastPatience = LEAST_PATIENCE_MS;
  private tries = 0;
  private dueAt = -Infinity;

  constructor(random = Math.random) {
    this.random = random;
  }

  /** For how long an answer may be overdue before the way is doubted. */
  get patience(): number {
    return Math.max(this.leastPatience, 2 * this.connecting);
  }

  isDue(now: number): boolean {
    return now >= this.dueAt;
  }

  /** Returns when to give this try up. A browser that says it is offline can still reach localhost. */
  begin(now: number, offline: boolean): number {
    const pause = offline
      ? OFFLINE_PAUSE_MS
      : Math.min(FIRST_PAUSE_MS * 2 ** this.tries, LONGEST_PAUSE_MS);
    this.dueAt = now + (pause * (1 + this.random())) / 2;
    return (
      now + Math.max(++this.tries > SHORT_TRIES ? LONG_TRY_MS : SHORT_TRY_MS, 3 * this.connecting)
    );
  }

  hurry(): void {
    this.dueAt = -Infinity;
  }

  opened(took: number): void {
    this.connecting = this.connecting ? Math.min(took, 2 * this.connecting) : took;
  }

  /** If the way that was doubted answers after all, it is only slow. */
  answered(byDoubtedWay: boolean): void {
    if (this.tries > 0 && byDoubtedWay) {
      this.leastPatience = Math.min(2 * this.leastPatience, MOST_PATIENCE_MS);
    }
    this.tries = 0;
  }
}
