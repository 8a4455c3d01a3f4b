/** How long a packet waits after a gap, so that the next may be this much later. */
const MARGIN = 0.08;
const MAX_WAIT = 0.4;
/** Waiting that no packet has needed for this long is cut out. */
const REVIEW_PERIOD = 2;

/**
 * A jitter buffer: it decides when each packet of sound plays. A late packet lengthens the delay,
 * and packets are left out to shorten it again. Times are in seconds.
 */
export class Playout {
  /** When the sound that has been scheduled ends. */
  private end = 0;
  private shortestWait = Infinity;
  private reviewAt = 0;
  private excess = 0;

  /** Returns when a packet that has just arrived is to start, or nothing to leave it out. */
  schedule(duration: number, now: number): number | undefined {
    if (this.end <= now) {
      this.end = now + MARGIN;
      this.excess = 0;
    }
    const wait = this.end - now;
    if (wait > MAX_WAIT || this.excess >= duration) {
      this.excess -= duration;
      return undefined;
    }
    this.shortestWait = Math.min(this.shortestWait, wait);
    if (now >= this.reviewAt) {
      this.excess = this.shortestWait - MARGIN;
      this.shortestWait = Infinity;
      this.reviewAt = now + REVIEW_PERIOD;
    }
    this.end += duration;
    return now + wait;
  }
}
