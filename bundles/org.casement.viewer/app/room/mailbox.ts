import { utf8 } from "../secure/bytes.ts";

const LARGEST_BATCH = 50_000;
const MOST_UNDER_WAY = 16;

export interface Outlet {
  readonly underWay: number;
  send(message: Uint8Array, now: number): void;
}

/** Messages that wait for room in the secure channel. What has gathered goes as one array. */
export class Mailbox {
  private readonly waiting: string[] = [];

  add(message: object): void {
    const text = JSON.stringify(message);
    if (utf8(text).length < LARGEST_BATCH) {
      this.waiting.push(text);
    }
  }

  flush(channel: Outlet, now: number): void {
    while (this.waiting.length > 0 && channel.underWay < MOST_UNDER_WAY) {
      let size = 0;
      const full = this.waiting.findIndex((text) => {
        size += utf8(text).length + 1;
        return size > LARGEST_BATCH;
      });
      channel.send(utf8(`[${this.waiting.splice(0, full < 0 ? Infinity : full)}]`), now);
    }
  }
}
