import { execFileSync, spawn } from "node:child_process";
import { buffer } from "node:stream/consumers";

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Rows of 0xRRGGBB, as X keeps them. The top byte is ignored. */
export interface Image {
  width: number;
  height: number;
  pixels: Uint32Array;
}

export function blank(width: number, height: number, colour = 0): Image {
  return { width, height, pixels: new Uint32Array(width * height).fill(colour) };
}

export function bytesOf({ pixels }: Image): Uint8Array {
  return new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
}

/** The colour at a point, whose coordinates may be text, as xdotool takes them. */
export function colourAt({ width, pixels }: Image, [x, y]: (number | string)[]): number {
  return (pixels[Number(y) * width + Number(x)] as number) & 0xffffff;
}

export function hasColour({ pixels }: Image, colour: number): boolean {
  return pixels.some((pixel) => (pixel & 0xffffff) === colour);
}

export function crop(image: Image, { x, y, width, height }: Area): Image {
  const part = blank(width, height);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * image.width + x;
    part.pixels.set(image.pixels.subarray(start, start + width), row * width);
  }
  return part;
}

export function identical(a: Image, b: Image): boolean {
  if (a.width !== b.width || a.height !== b.height) {
    return false;
  }
  for (let i = a.pixels.length - 1; i >= 0; i--) {
    if (((a.pixels[i] as number) ^ (b.pixels[i] as number)) & 0xffffff) {
      return false;
    }
  }
  return true;
}

/**
 * The peak signal-to-noise ratio over red, green and blue, in dB. Identical images give infinity.
 */
export function psnr(a: Image, b: Image): number {
  let squares = 0;
  a.pixels.forEach((pixel, i) => {
    for (let shift = 0; shift < 24; shift += 8) {
      squares += (((pixel >> shift) & 255) - (((b.pixels[i] ?? 0) >> shift) & 255)) ** 2;
    }
  });
  return 10 * Math.log10((255 * 255 * a.pixels.length * 3) / squares);
}

/** Decodes in another process, so that a painter in this one keeps its frame rate. */
export async function fromPng(png: Uint8Array): Promise<Image> {
  const header = new DataView(png.buffer, png.byteOffset);
  const image = blank(header.getUint32(16), header.getUint32(20));
  const convert = spawn("convert", ["png:-", "-depth", "8", "bgra:-"]);
  convert.stdin.end(png);
  bytesOf(image).set(await buffer(convert.stdout));
  return image;
}

export function savePng(image: Image, file: string): void {
  const size = `${image.width}x${image.height}`;
  const quickly = ["-define", "png:compression-level=1", "-define", "png:compression-filter=0"];
  const args = ["-size", size, "-depth", "8", "bgra:-", "-alpha", "off", ...quickly, file];
  execFileSync("convert", args, { input: bytesOf(image) });
}
