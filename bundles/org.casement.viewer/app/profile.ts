import { bytesToHex, hexToBytes, randomBytes } from "@noble/hashes/utils.js";

type Item = "key" | "name" | `trusted.${string}`;

const SYSTEMS: [RegExp, string][] = [
  [/iPhone/, "iPhone"],
  [/iPad/, "iPad"],
  [/Android/, "Android"],
  [/CrOS/, "ChromeOS"],
  [/Windows/, "Windows"],
  [/Mac OS/, "macOS"],
  [/Linux/, "Linux"],
];

// Each claims to be those after it as well.
const BROWSERS: [RegExp, string][] = [
  [/Edg(A|iOS)?\//, "Edge"],
  [/OPR\//, "Opera"],
  [/SamsungBrowser/, "Samsung Internet"],
  [/Firefox|FxiOS/, "Firefox"],
  [/Chrome|CriOS/, "Chrome"],
  [/Safari/, "Safari"],
];

export function describeDevice(userAgent: string): string {
  const find = (table: [RegExp, string][]) => table.find(([mark]) => mark.test(userAgent))?.[1];
  const browser = find(BROWSERS) ?? "Browser";
  const system = find(SYSTEMS);
  return system ? `${browser} on ${system}` : browser;
}

/** In device pixels, the way that the picture lies on it. iOS reports its screen upright however it is held. */
export function describeScreen(turns: number): string {
  const sides = [screen.width, screen.height].map((side) => Math.round(side * devicePixelRatio));
  const held =
    /iPhone|iPad|Macintosh/.test(navigator.userAgent) &&
    navigator.maxTouchPoints > 0 &&
    innerWidth > innerHeight &&
    screen.width < screen.height;
  return ((turns + Number(held)) % 2 ? sides.reverse() : sides).join("x");
}

/** This browser's private key, kept so that the host knows it again. */
export function guestKey(): Uint8Array {
  const stored = recall("key");
  const key = /^[0-9a-f]{64}$/.test(stored) ? hexToBytes(stored) : randomBytes(32);
  remember("key", bytesToHex(key));
  return key;
}

export function recall(item: Item): string {
  try {
    return localStorage.getItem(`casement.${item}`) ?? "";
  } catch {
    return "";
  }
}

export function remember(item: Item, value: string): void {
  try {
    localStorage.setItem(`casement.${item}`, value);
  } catch {
    // Storage may be blocked, which only makes this guest a stranger next time.
  }
}
