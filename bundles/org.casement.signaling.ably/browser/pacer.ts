/** A second, and a little for clocks that round. */
const WINDOW_MS = 1005;

/**
 * Decides when the next message may be published. Besides spacing messages, it counts each from
 * when it is sent until a second after its answer, because a stalled network delivers in a bunch.
 */
export class Pacer {
  private answeredAt: number[] = [];
  private unanswered = 0;
  private sentAt = -Infinity;

  sent(now: number): void {
    this.unanswered++;
    this.sentAt = now;
  }

  answered(now: number): void {
    this.unanswered--;
    this.answeredAt.push(now);
  }

  /** The connection has ended, so no more answers will come. */
  abandon(now: number): void {
    while (this.unanswered > 0) {
      this.answered(now);
    }
  }

  /** Returns 0, the time after which to ask again, or Infinity if only an answer can make room. */
  waitMs(intervalMs: number, now: number): number {
    this.answeredAt = this.answeredAt.filter((time) => now - time < WINDOW_MS);
    const perSecond = Math.max(1, Math.round(1000 / intervalMs));
    const isFull = this.unanswered + this.answeredAt.length >= perSecond;
    const roomAt = isFull ? (this.answeredAt[0] ?? Infinity) + WINDOW_MS : now;
    return Math.max(roomAt, this.sentAt + intervalMs) - now;
  }
}
