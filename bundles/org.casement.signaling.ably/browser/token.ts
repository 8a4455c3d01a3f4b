export interface Endpoint {
  tls: boolean;
  host: string;
  port: number;
}

/** What a link's `via` gives a guest. docs/protocol.md has its form. */
export interface GuestToken {
  endpoint: Endpoint;
  /** What the names of the room's channels start with. */
  prefix: string;
  jwt: string;
}

const DEFAULT_ENDPOINT: Endpoint = { tls: true, host: "main.realtime.ably.net", port: 443 };

/** Mail and chat programs often leave the sentence's punctuation on the end of a link. */
const VIA =
  /^ably:(?:(wss?):\/\/(localhost|[a-z\d-]+(?:\.[a-z\d-]+)+):(\d{1,5})\/)?([\w-]+\.[\w-]+):([\w-]{16}):([\w-]{43}):(\d{1,6}):(\d{10})\W*$/;

/** Rebuilds the JWT that the host has signed. Its text must be the host's to the byte. */
export function readToken(via: string): GuestToken | undefined {
  const [whole, scheme, host, port, kid, room, signature, seconds, issued] = VIA.exec(via) ?? [];
  if (!whole) {
    return undefined;
  }
  const prefix = `casement:${room}:`;
  const capability = { [`${prefix}host:*`]: ["publish"], [`${prefix}guest:*`]: ["subscribe"] };
  const claims = {
    iat: Number(issued),
    exp: Number(issued) + Number(seconds),
    "x-ably-capability": JSON.stringify(capability),
  };
  return {
    endpoint: host ? { tls: scheme === "wss", host, port: Number(port) } : DEFAULT_ENDPOINT,
    prefix,
    jwt: `${encode({ typ: "JWT", alg: "HS256", kid })}.${encode(claims)}.${signature}`,
  };
}

function encode(json: object): string {
  return btoa(JSON.stringify(json)).replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "");
}
