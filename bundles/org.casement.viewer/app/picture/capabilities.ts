import type { Capabilities } from "./decoder.ts";
import type { JpegDecoder } from "./jpeg-patches.ts";

const CACHE_BYTES = 96 << 20;
const PHONE_CACHE_BYTES = 32 << 20;

/** Finds out what this browser can offer a publisher. */
export function findCapabilities(): Capabilities {
  return {
    // Phones end a page that takes much memory.
    cacheBytes: matchMedia("(pointer: coarse)").matches ? PHONE_CACHE_BYTES : CACHE_BYTES,
    decodeJpeg: findJpegDecoder(),
  };
}

function findJpegDecoder(): JpegDecoder | undefined {
  const context = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!context || typeof createImageBitmap !== "function" || !canReadBack(context)) {
    return undefined;
  }
  return async (jpeg, width, height) => {
    const blob = new Blob([jpeg.slice()], { type: "image/jpeg" });
    const image = await createImageBitmap(blob, { colorSpaceConversion: "none" });
    const { canvas } = context;
    if (canvas.width < width || canvas.height < height) {
      canvas.width = width;
      canvas.height = height;
    }
    context.drawImage(image, 0, 0);
    image.close();
    return new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
  };
}

/** Against fingerprinting, some browsers answer with random pixels, and others add a little noise. */
function canReadBack(context: CanvasRenderingContext2D): boolean {
  context.fillStyle = "rgb(40, 120, 200)";
  context.fillRect(0, 0, 4, 4);
  const expected = [40, 120, 200, 255];
  const { data } = context.getImageData(0, 0, 4, 4);
  return data.every((value, index) => Math.abs(value - (expected[index % 4] as number)) <= 3);
}
