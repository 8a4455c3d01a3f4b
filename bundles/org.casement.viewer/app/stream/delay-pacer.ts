// DelayPacer.java does the same, and gives the reasons for these figures.
const FAR_MS = 15;
const FAR_TARGET_MS = 8;
const NEAR_TARGET_MS = 14;
const CALM_SHARE = 0.7;
const MAX_QUEUE_MS = 500;
const MIN_ROUND_MS = 50;
const INITIAL_RATE = 60;
const MIN_RATE = 8;
const STARTUP_GROWTH = 1.3;
const STARTUP_QUEUED_ROUNDS = 3;
const GAIN = 0.4;
const LEAST_OF_DELIVERED = 0.9;
const GROWTH_PER_CALM_ROUND = 0.002;
const INCREASE_BYTES = 100;
const FRAME_MS = 6;
const CATCH_UP_MS = 6;
const DRAIN_PERIOD_MS = 2000;
const DRAIN_MS = 30;
const BASE_PERIOD_MS = 30_000;

/**
 * Sets a stream's rate by the delay that it causes, as LEDBAT does, so that it takes only what
 * pictures and sound leave. Times are in milliseconds, and rates in bytes a millisecond.
 */
export class DelayPacer {
  private readonly isTunnel: boolean;
  private rate = INITIAL_RATE;
  private queuedRounds = 0;
  private calmRounds = 0;
  private base = Infinity;
  private newerBase = Infinity;
  private baseSince: number;
  private queue = 0;
  private roundSince: number;
  private roundLeast = Infinity;
  private roundSent = 0;
  private roundDelivered = 0;
  private nextAt: number;

  constructor(isTunnel: boolean, now: number) {
    this.isTunnel = isTunnel;
    this.baseSince = now;
    this.roundSince = now;
    this.nextAt = now;
  }

  get frameBytes(): number {
    return this.rate * FRAME_MS;
  }

  /** How many bytes may be in flight. It leaves room for paths that wait for a lost packet. */
  get window(): number {
    return 2 * this.rate * this.round;
  }

  get isFar(): boolean {
    return Number.isFinite(this.base) && this.base > FAR_MS;
  }

  measured(roundTrip: number, now: number): void {
    if (now - this.baseSince >= BASE_PERIOD_MS) {
      this.base = this.newerBase;
      this.newerBase = Infinity;
      this.baseSince = now;
    }
    this.base = Math.min(this.base, roundTrip);
    this.newerBase = Math.min(this.newerBase, roundTrip);
    this.roundLeast = Math.min(this.roundLeast, roundTrip);
    this.queue = Math.min(this.queue, roundTrip - this.base);
    if (now - this.roundSince >= this.round) {
      // Only a queue delays every sample of a round.
      this.queue = Math.min(MAX_QUEUE_MS, Math.max(0, this.roundLeast - this.base));
      const elapsed = now - this.roundSince;
      this.adjust(this.roundSent / elapsed, this.roundDelivered / elapsed);
      this.roundSince = now;
      this.roundLeast = Infinity;
      this.roundSent = 0;
      this.roundDelivered = 0;
    }
  }

  sent(bytes: number, now: number): void {
    const { round, queue, rate } = this;
    this.roundSent += bytes;
    this.nextAt =
      Math.max(this.nextAt, now - CATCH_UP_MS) + (bytes * (round + queue)) / (rate * round);
  }

  delivered(bytes: number): void {
    this.roundDelivered += bytes;
  }

  /** When the next frame may leave. */
  dueAt(now: number): number {
    return Math.max(this.nextAt, now - (now % DRAIN_PERIOD_MS) + DRAIN_MS);
  }

  private get round(): number {
    return Number.isFinite(this.base) ? Math.max(MIN_ROUND_MS, this.base) : MIN_ROUND_MS;
  }

  private adjust(sentRate: number, deliveredRate: number): void {
    const target = this.isTunnel || !this.isFar ? NEAR_TARGET_MS : FAR_TARGET_MS;
    let factor = Math.max(0.5, 1 + (GAIN * (target - this.queue)) / this.round);
    const isStarting = this.queuedRounds < STARTUP_QUEUED_ROUNDS;
    if (this.queue < CALM_SHARE * target) {
      this.queuedRounds = isStarting ? 0 : this.queuedRounds;
      const growth = Math.min(STARTUP_GROWTH, 1 + GROWTH_PER_CALM_ROUND * this.calmRounds++);
      factor = Math.max(factor, isStarting ? STARTUP_GROWTH : growth);
    } else {
      this.calmRounds = 0;
      this.queuedRounds++;
    }
    // A rate that is not used has not been tested, and would come as a burst one day.
    if (factor < 1 || sentRate > 0.7 * this.rate) {
      const floor = Math.min(this.rate, deliveredRate) * LEAST_OF_DELIVERED;
      this.rate = Math.max(MIN_RATE, floor, this.rate * factor + INCREASE_BYTES / this.round);
    } else {
      this.calmRounds = 0;
    }
  }
}
