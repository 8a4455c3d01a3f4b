// The recordings of real programs, the links that they are played over, and their targets.
import type { Impairment } from "../rig/far-network.ts";

const HOME = { megabits: 10, roundTripMs: 60, lossPercent: 0.5 };

export const CLIP_LINKS = {
  home: HOME,
  thin: { megabits: 4, roundTripMs: 40, lossPercent: 2 },
  lan: undefined,
} satisfies Record<string, Impairment | undefined>;
export type LinkName = keyof typeof CLIP_LINKS;

const BURSTS = ["web", "switch", "gallery"];
/** Random loss alone would hold a download far below its share. */
const SHARED = { link: { ...HOME, lossPercent: 0 }, clips: ["gallery", "animation", "film"] };

/** Variants of the home link, on which the peers are not measured. */
export const LINK_CONDITIONS = {
  turn: { title: "Through TURN", link: HOME, clips: BURSTS },
  ports: { title: "Ten UDP ports", link: HOME, clips: BURSTS },
  tunnel: { title: "The tunnel", link: HOME, clips: BURSTS },
  cubic: { title: "Beside a CUBIC download", ...SHARED },
  bbr: { title: "Beside a BBR download", ...SHARED },
};
export type ConditionName = keyof typeof LINK_CONDITIONS;

export function isCondition(name: string): name is ConditionName {
  return Object.hasOwn(LINK_CONDITIONS, name);
}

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
