// The recordings of real programs, the links that they are played over, and their targets.
import type { Impairment } from "../rig/far-network.ts";

export const CLIP_LINKS = {
  home: { megabits: 10, roundTripMs: 60, lossPercent: 0.5 },
  thin: { megabits: 4, roundTripMs: 40, lossPercent: 2 },
  lan: undefined,
} satisfies Record<string, Impairment | undefined>;
export type LinkName = keyof typeof CLIP_LINKS;

/** The bounds for one kind of content, as multiples of the browser's figures. */
export interface Targets {
  latency: number;
  p95: number;
  megabits: { home: number; thin: number };
  /** How many dB the picture may be worse than the browser's, unless it must be exact. */
  fidelity: number | "exact";
  exactByNextPage?: true;
}

const TEXT: Targets = {
  latency: 0.4,
  p95: 0.7,
  megabits: { home: 0.15, thin: 0.25 },
  fidelity: "exact",
};
const PAGES: Targets = {
  latency: 0.6,
  p95: 1,
  megabits: { home: 0.2, thin: 0.5 },
  fidelity: 0,
  exactByNextPage: true,
};
const PICTURES: Targets = {
  latency: 0.8,
  p95: 1,
  megabits: { home: 1.25, thin: 1.25 },
  fidelity: 1,
};

export const CLIPS = {
  web: TEXT,
  manual: TEXT,
  editor: TEXT,
  terminal: TEXT,
  drag: TEXT,
  slides: PAGES,
  switch: PAGES,
  gallery: PICTURES,
  magnify: PICTURES,
  animation: PICTURES,
  film: PICTURES,
};
export type ClipName = keyof typeof CLIPS;

/** It warms up compilers and rate control. A film leaves little that a cache could reuse. */
export const WARM_UP_CLIP: ClipName = "film";
/** Its first frame is the page of photographs whose time until exact is measured. */
export const PHOTOGRAPHS_CLIP: ClipName = "gallery";
