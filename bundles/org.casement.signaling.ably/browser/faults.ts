import type { Refusal } from "../../org.casement.viewer/app/signaling/wire.ts";

/** The SDK reports 40171 when Ably asks it to renew a token that is about to expire. */
const EXPIRED = [40142, 40171];
const QUOTA = [40111, 40112, 40113, 40114, 40115, 40150, 40151];

/** Whether Ably's error code says to try again a little later. */
export function isRateLimit(code: number): boolean {
  return Math.floor(code / 100) === 429;
}

/** Returns why Ably refuses a guest, or nothing if the code means only that it is out of reach. */
export function refusalOf(code: number): Refusal | undefined {
  if (EXPIRED.includes(code)) {
    return "expired";
  }
  if (QUOTA.includes(code) || isRateLimit(code)) {
    return "quota";
  }
  return Math.floor(code / 10_000) === 4 ? "refused" : undefined;
}
