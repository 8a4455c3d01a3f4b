import { chinese } from "./chinese.ts";
import { english, type Language } from "./english.ts";
import { french } from "./french.ts";
import { german } from "./german.ts";
import { spanish } from "./spanish.ts";

type Tag = "en" | "de" | "es" | "fr" | "zh-Hans";

/** The texts of one tool, in every language. */
export type Translations<T> = Record<Tag, T>;

const DEFAULT = { tag: "en" as const, words: { ...english, page: {} } };

export const LANGUAGES: { tag: Tag; words: Language }[] = [
  DEFAULT,
  { tag: "de", words: german },
  { tag: "es", words: spanish },
  { tag: "fr", words: french },
  { tag: "zh-Hans", words: chinese },
];

/** Returns the first of the browser's languages that the viewer has, or else English. */
export function chooseLanguage(wanted: readonly string[]): { tag: Tag; words: Language } {
  const base = (tag: string) => tag.toLowerCase().split("-")[0];
  return (
    wanted.flatMap((each) => LANGUAGES.filter(({ tag }) => base(tag) === base(each)))[0] ?? DEFAULT
  );
}
