import type { NetworkQuality } from "../protocol/quality.ts";
import { fromTemplate } from "./elements.ts";
import { NETWORK } from "./texts.ts";

export function describeLevel(quality: NetworkQuality | undefined): string {
  return NETWORK.quality(NETWORK.levels[quality?.level ?? -1] ?? NETWORK.unmeasured);
}

/** Creates the five network quality bars, with one lit for each level. */
export function qualityBars(quality: NetworkQuality | undefined): HTMLElement {
  const created = fromTemplate("bars");
  created.dataset.level = String(quality?.level ?? "");
  created.title = describeLevel(quality);
  created.setAttribute("aria-label", created.title);
  [...created.children].forEach((bar, index) => {
    bar.classList.toggle("lit", index < (quality?.level ?? 0));
  });
  return created;
}
