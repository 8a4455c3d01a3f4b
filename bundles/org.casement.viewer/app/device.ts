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
  const find = (table: [RegExp, string][]) =>
    table.find(([pattern]) => pattern.test(userAgent))?.[1];
  const browser = find(BROWSERS) ?? "Browser";
  const system = find(SYSTEMS);
  return system ? `${browser} on ${system}` : browser;
}

/** In device pixels, the way that the picture lies on it. iOS reports its screen upright however it is held. */
export function describeScreen(turns: number): string {
  const sides = [screen.width, screen.height].map((side) => Math.round(side * devicePixelRatio));
  const heldSideways =
    /iPhone|iPad|Macintosh/.test(navigator.userAgent) &&
    navigator.maxTouchPoints > 0 &&
    innerWidth > innerHeight &&
    screen.width < screen.height;
  return ((turns + Number(heldSideways)) % 2 ? sides.reverse() : sides).join("x");
}
