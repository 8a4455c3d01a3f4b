import { chinese } from "./chinese.ts";
import { english, type Language } from "./english.ts";
import { french } from "./french.ts";
import { german } from "./german.ts";
import { spanish } from "./spanish.ts";

const DEFAULT = { tag: "en", words: { ...english, page: {} } };

export const LANGUAGES: { tag: string; words: Language }[] = [
  DEFAULT,
  { tag: "de", words: german },
  { tag: "es", words: spanish },
  { tag: "fr", words: french },
  { tag: "zh-Hans", words: chinese },
];

/** Returns the first of the browser's languages that the viewer has, or else English. */
export function chooseLanguage(wanted: readonly string[]): { tag: string; words: Language } {
  const base = (tag: string) => tag.toLowerCase().split("-")[0];
  return (
    wanted.flatMap((each) => LANGUAGES.filter(({ tag }) => base(tag) === base(each)))[0] ?? DEFAULT
  );
}
