import type { NetworkQuality } from "../protocol/quality.ts";
import { fromTemplate } from "./elements.ts";
import { NETWORK } from "./texts.ts";

export function describeLevel(quality: NetworkQuality | undefined): string {
  return NETWORK.quality(NETWORK.levels[quality?.level ?? -1] ?? NETWORK.unmeasured);
}

/** Five bars, of which as many as the level are lit. */
export function bars(quality: NetworkQuality | undefined): HTMLElement {
  const made = fromTemplate("bars");
  made.dataset.level = String(quality?.level ?? "");
  made.title = describeLevel(quality);
  made.setAttribute("aria-label", made.title);
  [...made.children].forEach((bar, index) => {
    bar.classList.toggle("lit", index < (quality?.level ?? 0));
  });
  return made;
}
