const MIN_MARGIN = 0.08;
const MAX_MARGIN = 0.24;
/** Each gap raises the margin by this much, and each review lowers it by a tenth of that. */
const MARGIN_STEP = 0.04;
const MAX_WAIT = 0.5;
/** Waiting that no packet has needed for this long is cut out. */
const REVIEW_PERIOD = 2;

/**
 * A jitter buffer: it decides when each packet of sound plays. A late packet lengthens the delay,
 * and packets are left out to shorten it again. Times are in seconds.
 */
export class Playout {
  /** When the sound that has been scheduled ends. */
  private end = 0;
  /** How long a packet should wait, so that the next may be this much later. */
  private margin = MIN_MARGIN;
  private shortestWait = Infinity;
  private reviewAt = 0;
  private excess = 0;

  /** Returns when a packet that has just arrived is to start, or nothing to leave it out. */
  schedule(duration: number, now: number): number | undefined {
    if (this.end <= now) {
      this.margin = Math.min(MAX_MARGIN, this.margin + MARGIN_STEP);
      this.end = now + this.margin;
      this.excess = 0;
    }
    const wait = this.end - now;
    if (wait > MAX_WAIT || this.excess >= duration) {
      this.excess -= duration;
      return undefined;
    }
    this.shortestWait = Math.min(this.shortestWait, wait);
    if (now >= this.reviewAt) {
      this.margin = Math.max(MIN_MARGIN, this.margin - MARGIN_STEP / 10);
      this.excess = this.shortestWait - this.margin;
      this.shortestWait = Infinity;
      this.reviewAt = now + REVIEW_PERIOD;
    }
    this.end += duration;
    return now + wait;
  }
}
