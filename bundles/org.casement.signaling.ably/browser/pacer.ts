/** A second, and a little for clocks that round. */
const WINDOW_MS = 1005;

/** A larger message counts as several, so that a group stays within its channel's 1 MiB a second. */
const BYTES_PER_MESSAGE = 24 * 1024;

const weight = (bytes: number) => 1 + Math.floor(bytes / BYTES_PER_MESSAGE);

/**
 * Decides when the next message may be published. Besides spacing messages, it counts each from
 * when it is sent until a second after its answer, because a stalled network delivers in a bunch.
 */
export class Pacer {
  private answeredAt: number[] = [];
  private unanswered = 0;
  private sentAt = -Infinity;

  sent(bytes: number, now: number): void {
    this.unanswered += weight(bytes);
    this.sentAt = now;
  }

  answered(bytes: number, now: number): void {
    this.unanswered -= weight(bytes);
    this.answeredAt.push(...Array(weight(bytes)).fill(now));
  }

  /** The connection has ended, so no more answers will come. */
  abandon(now: number): void {
    this.answeredAt.push(...Array(this.unanswered).fill(now));
    this.unanswered = 0;
  }

  /**
   * Returns 0, the time after which to ask again, or Infinity if only an answer can make room. A
   * message that counts for more than the rate gets a second to itself.
   */
  waitMs(bytes: number, intervalMs: number, now: number): number {
    this.answeredAt = this.answeredAt.filter((time) => now - time < WINDOW_MS);
    const others = Math.max(0, Math.round(1000 / intervalMs) - weight(bytes));
    const isFull = this.unanswered + this.answeredAt.length > others;
    const roomAt = isFull ? (this.answeredAt[0] ?? Infinity) + WINDOW_MS : now;
    return Math.max(roomAt, this.sentAt + intervalMs) - now;
  }
}
