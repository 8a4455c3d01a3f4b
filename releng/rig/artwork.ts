import { execFileSync } from "node:child_process";
import { blank, type Image } from "./image.ts";
import { run } from "./processes.ts";

export const GLYPH = { width: 8, height: 18 };

export interface CodeStyle {
  seed: number;
  light?: boolean;
  subpixel?: boolean;
}

const DARK = [0x1e1e1e, 0xd4d4d4, 0x569cd6, 0x9cdcfe, 0xce9178, 0x6a9955, 0xdcdcaa, 0xc586c0];
const LIGHT = [0xffffff, 0x1f2328, 0x0550ae, 0x953800, 0x0a3069, 0x57606a, 0x8250df, 0xcf222e];
const WORDS = `const return if for while frame room guest picture buffer length offset index value
  result listener channel width height update source target count await import class private
  decode message state error number string options handler request stream cursor window`.split(
  /\s+/,
);
const SEPARATORS = [" ", " ", ".", "(", ") ", ", ", " = ", "; ", " + ", "[", "] ", " => ", ": "];

/** Returns a generator of whole numbers below a limit. The same seed gives the same numbers. */
export function seeded(seed: number): (limit: number) => number {
  let state = seed * 2654435761 + 1;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

let atlas: Buffer | undefined;

/** Coverage of each printable ASCII glyph at 13 pixels, with three samples across each pixel. */
function glyphAtlas(): Buffer {
  if (!atlas) {
    const font = run(["fc-match", "--format=%{file}", "DejaVu Sans Mono"]);
    const drawing = Array.from({ length: 94 }, (_, i) => {
      const glyph = String.fromCharCode(33 + i).replace(/['\\]/, "\\$&");
      return `text 0,${(i * GLYPH.height + 13) * 3} '${glyph}'`;
    });
    const [width, height] = [GLYPH.width * 3, GLYPH.height * 94];
    atlas = execFileSync("convert", [
      ...["-size", `${width}x${height * 3}`, "xc:black", "-fill", "white", "-font", font],
      ...["-pointsize", "39", "-draw", drawing.join(" "), "-scale", `${width}x${height}!`],
      ...["-depth", "8", "gray:-"],
    ]);
  }
  return atlas;
}

function drawGlyph(
  page: Image,
  code: number,
  x: number,
  y: number,
  foreground: number,
  subpixel: boolean,
) {
  const coverage = glyphAtlas();
  for (let row = 0; row < GLYPH.height && y + row < page.height && code > 32; row++) {
    for (let column = 0; column < GLYPH.width; column++) {
      const at = (((code - 33) * GLYPH.height + row) * GLYPH.width + column) * 3;
      const [r = 0, g = 0, b = 0] = coverage.subarray(at, at + 3);
      const index = (y + row) * page.width + x + column;
      const background = page.pixels[index] ?? 0;
      page.pixels[index] = [r, g, b].reduce((pixel, own, channel) => {
        const share = (subpixel ? own : (r + g + b) / 3) / 255;
        const [from, to] = [background, foreground].map(
          (colour) => (colour >> (16 - 8 * channel)) & 255,
        );
        return (pixel << 8) | Math.round((from ?? 0) * (1 - share) + (to ?? 0) * share);
      }, 0);
    }
  }
}

/** Two columns of anti-aliased, coloured code. */
export function codePage(width: number, height: number, style: CodeStyle): Image {
  const random = seeded(style.seed);
  const [background = 0, ...colours] = style.light ? LIGHT : DARK;
  const page = blank(width, height, background);
  const glyphs = new Map<number, Image>();
  const half = Math.floor(width / 2);
  for (let y = 0; y < height; y += GLYPH.height) {
    for (const left of [8, half + 8]) {
      const end = left + (half - 16) * (0.25 + random(76) / 100);
      for (let x = left + random(5) * 16; x < end; ) {
        const word = random(9) === 0 ? String(random(5000)) : WORDS[random(WORDS.length)];
        const foreground = colours[random(colours.length)] ?? 0;
        for (const glyph of `${word}${SEPARATORS[random(SEPARATORS.length)]}`) {
          const key = foreground * 128 + glyph.charCodeAt(0);
          if (!glyphs.has(key)) {
            const image = blank(GLYPH.width, GLYPH.height, background);
            drawGlyph(image, glyph.charCodeAt(0), 0, 0, foreground, style.subpixel ?? false);
            glyphs.set(key, image);
          }
          if (x + GLYPH.width <= left + half - 8) {
            paste(glyphs.get(key) as Image, page, x, y);
          }
          x += GLYPH.width;
        }
      }
    }
  }
  return page;
}

function paste(part: Image, page: Image, x: number, y: number): void {
  for (let row = 0; row < part.height && y + row < page.height; row++) {
    const line = part.pixels.subarray(row * part.width, (row + 1) * part.width);
    page.pixels.set(line, (y + row) * page.width + x);
  }
}

/**
 * A soft landscape with film grain, whose left and right edges join. The seed changes only the
 * grain.
 */
export function photograph(width: number, height: number, grainSeed: number): Image {
  const random = seeded(grainSeed);
  const image = blank(width, height);
  const wave = (x: number, turns: number, phase: number) =>
    Math.sin((2 * Math.PI * turns * x) / width + phase);
  for (let x = 0; x < width; x++) {
    const ridge = height * (0.5 + 0.12 * wave(x, 3, 0) + 0.04 * wave(x, 13, 1));
    for (let y = 0; y < height; y++) {
      const ripple = 22 * wave(x, 17, y / 31) + 12 * wave(x, 61, -y / 9);
      const base = y < ridge ? [110, 150, 205] : [85, 120, 60];
      const light = ripple + (40 * y) / height + random(7) + random(7) - 6;
      image.pixels[y * width + x] = base.reduce(
        (pixel, value) => (pixel << 8) | Math.min(255, value + light),
        0,
      );
    }
  }
  return image;
}
