import { chooseLanguage } from "../languages/choice.ts";
import type { DisconnectReason } from "../protocol/disconnect-reason.ts";
import type { LinkProblem } from "../protocol/link.ts";

/** What the status panel can show. */
export type Notice =
  | LinkProblem
  | DisconnectReason
  | "name"
  | "connecting"
  | "waiting"
  | "starting"
  | "paused"
  | "hidden"
  | "sourceEnded"
  | "unsubscribed"
  | "noWebRtc"
  | "standingBy"
  | "broken";

export const { tag: LANGUAGE, words: WORDS } = chooseLanguage(navigator.languages ?? []);

export const {
  fidelities: FIDELITIES,
  tileNotes: TILE_NOTES,
  presenting: PRESENTING,
  network: NETWORK,
  tools: TOOLS,
  people: PEOPLE,
} = WORDS;

/** Puts the page's own labels, and those in its templates, into the guest's language. */
export function translatePage(root: ParentNode = document): void {
  document.documentElement.lang = LANGUAGE;
  for (const each of root.querySelectorAll("*")) {
    const labels = [...each.attributes].filter(({ name }) =>
      /^(title|aria-label|placeholder)$/.test(name),
    );
    for (const node of [...labels, ...each.childNodes]) {
      const translation = WORDS.page[node.nodeValue ?? ""];
      if (translation) {
        node.nodeValue = translation;
      }
    }
    if (each instanceof HTMLTemplateElement) {
      translatePage(each.content);
    }
  }
}
