const SYSTEMS: [RegExp, string][] = [
  [/iPhone/, "iPhone"],
  [/iPad/, "iPad"],
  [/Android/, "Android"],
  [/CrOS/, "ChromeOS"],
  [/Windows/, "Windows"],
  [/Mac OS/, "macOS"],
  [/Linux/, "Linux"],
];

// The order matters, because a browser's user agent also names those listed after it.
const BROWSERS: [RegExp, string][] = [
  [/Edg(A|iOS)?\//, "Edge"],
  [/OPR\//, "Opera"],
  [/SamsungBrowser/, "Samsung Internet"],
  [/Firefox|FxiOS/, "Firefox"],
  [/Chrome|CriOS/, "Chrome"],
  [/Safari/, "Safari"],
];

/** Names this device for the host's join request, as in "Chrome on Android". */
export function describeDevice(userAgent: string): string {
  const find = (table: [RegExp, string][]) =>
    table.find(([pattern]) => pattern.test(userAgent))?.[1];
  const browser = find(BROWSERS) ?? "Browser";
  const system = find(SYSTEMS);
  return system ? `${browser} on ${system}` : browser;
}

/**
 * Returns the screen's size in device pixels as "WxH", after `turns` quarter turns of the picture.
 * iOS reports the portrait size however the device is held, so that is corrected here.
 */
export function describeScreen(turns: number): string {
  const sides = [screen.width, screen.height].map((side) => Math.round(side * devicePixelRatio));
  const heldSideways =
    /iPhone|iPad|Macintosh/.test(navigator.userAgent) &&
    navigator.maxTouchPoints > 0 &&
    innerWidth > innerHeight &&
    screen.width < screen.height;
  return ((turns + Number(heldSideways)) % 2 ? sides.reverse() : sides).join("x");
}
