// The tokens and capabilities of the stand-in for Ably.
import { createHmac } from "node:crypto";

export type Capability = Record<string, string[]>;

/** An error as Ably sends it. */
export class AblyError extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }

  toJSON(): object {
    return { code: this.code, statusCode: Math.floor(this.code / 100), message: this.message };
  }
}

export interface Token {
  /** In seconds since 1970. */
  issued: number;
  expires: number;
  /** Whether both the token and its key allow the operation. */
  allows(operation: string, channel: string): boolean;
}

const MAX_LIFETIME_SECONDS = 24 * 3600;

/** `keys` maps each whole API key to its capability. `now` is in seconds. */
export function verifyJwt(jwt: string, keys: Record<string, Capability>, now: number): Token {
  const [header = "", payload = "", signature] = jwt.split(".");
  const [{ alg, kid }, claims] = [decode(header), decode(payload)];
  const { iat, exp } = claims;
  if (alg !== "HS256" || typeof iat !== "number" || typeof exp !== "number") {
    throw new AblyError(40144, "Invalid JWT");
  }
  const [key, ofKey] = Object.entries(keys).find(([each]) => each.startsWith(`${kid}:`)) ?? [];
  if (!key || !ofKey) {
    throw new AblyError(40130, "API key not recognized");
  }
  const mac = createHmac("sha256", key.slice(key.indexOf(":") + 1)).update(`${header}.${payload}`);
  if (mac.digest("base64url") !== signature) {
    throw new AblyError(40101, "Invalid signature");
  }
  if (exp - iat > MAX_LIFETIME_SECONDS) {
    throw new AblyError(40003, "Excessive token lifetime");
  }
  if (exp <= now) {
    throw new AblyError(40142, "Token expired");
  }
  const asked = claims["x-ably-capability"];
  const ofToken: Capability = typeof asked === "string" ? JSON.parse(asked) : ofKey;
  return {
    issued: iat,
    expires: exp,
    allows: (...use) => grants(ofKey, ...use) && grants(ofToken, ...use),
  };
}

function decode(part: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(Buffer.from(part, "base64url").toString()) };
  } catch {
    throw new AblyError(40144, "Invalid JWT");
  }
}

function grants(capability: Capability, operation: string, channel: string): boolean {
  return Object.entries(capability).some(
    ([resource, operations]) =>
      matches(resource.split(":"), channel.split(":")) &&
      (operations.includes(operation) || operations.includes("*")),
  );
}

/** A wildcard stands for one whole segment, or for one or more at the end. */
function matches(resource: string[], channel: string[]): boolean {
  const fits =
    resource.at(-1) === "*"
      ? channel.length >= resource.length
      : channel.length === resource.length;
  return fits && resource.every((segment, i) => segment === "*" || segment === channel[i]);
}
