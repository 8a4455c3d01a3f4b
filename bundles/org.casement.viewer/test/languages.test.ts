import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { chooseLanguage, LANGUAGES } from "../app/languages/choice.ts";

for (const [wanted, tag] of [
  [["de-CH", "en"], "de"],
  [["nl", "FR"], "fr"],
  [["en-GB", "es"], "en"],
  [["zh-TW"], "zh-Hans"],
  [["nl"], "en"],
  [[], "en"],
]) {
  test(`a browser that wants [${wanted}] gets ${tag}`, () =>
    assert.equal(chooseLanguage(wanted).tag, tag));
}

const page = readFileSync(new URL("../page/index.html", import.meta.url), "utf8");
// The "too old" notice has no translation, because the viewer does not run where it is shown.
const labels = [
  ...page.matchAll(/(?:title|aria-label|placeholder)="([^"]+)"|>([^<>]*[a-z][^<>]*)</g),
]
  .map(([, attribute, text]) => attribute ?? text)
  .filter((label) => !/Casement|too old/.test(label));

/** Reduces texts to what all languages must share: keys, list lengths and the arguments used. */
function shape(words) {
  if (typeof words === "function") {
    return words("<1>", "<2>", "<3>").match(/<\d>/g)?.sort();
  }
  return typeof words === "string"
    ? words.length > 0
    : Object.fromEntries(Object.entries(words).map(([key, value]) => [key, shape(value)]));
}

for (const { tag, words } of LANGUAGES.slice(1)) {
  test(`${tag} has every text, and every label of the page`, () => {
    assert.deepEqual(shape({ ...words, page: {} }), shape(LANGUAGES[0].words));
    assert.deepEqual(new Set(Object.keys(words.page)), new Set(labels));
  });
}

const folder = new URL("../app/languages/", import.meta.url);
for (const file of readdirSync(folder)) {
  for (const [name, table] of Object.entries(await import(new URL(file, folder).href))) {
    if (table.en) {
      test(`${name} has the same texts in every language`, () => {
        for (const { tag } of LANGUAGES) {
          assert.deepEqual(shape(table[tag]), shape(table.en), tag);
        }
      });
    }
  }
}
