// The limits of the stand-in for Ably. They are those that Ably documents for a free account.
import { AblyError } from "./ably-auth.ts";

export const MAX_MESSAGE_BYTES = 64 * 1024;

/** Each limit, and the error code for going over it. Rates are per second. */
const LIMITS = {
  messageSize: [MAX_MESSAGE_BYTES, 40009],
  connections: [200, 40111],
  channels: [200, 40114],
  newConnectionRate: [42, 42910],
  newChannelRate: [42, 42910],
  publishRate: [50, 42911],
  channelRate: [50, 42913],
  channelBandwidth: [1024 * 1024, 42914],
  deliveryRate: [50, 42915],
  /** Counts messages as they are published, and again as they are delivered. */
  accountRate: [500, 42917],
} as const;

export type Limit = keyof typeof LIMITS;

/** Enforces the limits strictly: a rate holds for every second, with no allowance for bursts. */
export class Limits {
  /** One entry for each refusal. */
  readonly violations: Limit[] = [];
  /** The most that has been asked of each limit. */
  readonly peaks: Partial<Record<Limit, number>> = {};
  private readonly uses = new Map<string, { at: number; amount: number }[]>();

  /** Throws if the amount is over the limit. */
  check(limit: Limit, amount: number): void {
    const [most, code] = LIMITS[limit];
    this.peaks[limit] = Math.max(this.peaks[limit] ?? 0, amount);
    if (amount > most) {
      this.violations.push(limit);
      throw new AblyError(code, `Limit exceeded: ${limit}`);
    }
  }

  /** Counts a use of a rate by a connection, a channel or the account. Throws if it is too much. */
  use(limit: Limit, user = "account", amount = 1): void {
    const [key, at] = [`${limit} ${user}`, performance.now()];
    const recent = (this.uses.get(key) ?? []).filter((use) => at - use.at < 1000);
    this.check(
      limit,
      recent.reduce((sum, use) => sum + use.amount, amount),
    );
    this.uses.set(key, [...recent, { at, amount }]);
  }
}
