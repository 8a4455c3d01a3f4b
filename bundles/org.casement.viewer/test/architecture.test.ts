import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

/** The folders that each folder of app/ may import from. Files directly in app/ may use any. */
const ALLOWED_IMPORTS: Record<string, string[]> = {
  protocol: [],
  secure: ["protocol"],
  signaling: ["protocol"],
  sound: ["protocol"],
  media: ["protocol", "sound"],
  stream: ["protocol", "media"],
  room: ["protocol", "media", "stream"],
  picture: ["protocol", "media"],
  recording: [],
  storage: [],
  languages: [],
  ui: ["protocol", "room", "picture", "sound", "languages", "storage"],
  tools: ["room", "ui", "languages", "recording"],
};

const app = new URL("../app/", import.meta.url);
const folderOf = (file: string) => (file.includes("/") ? file.split("/")[0] : "");

/** Each source file, with the source files that it imports. Imports of types count. */
const imports = new Map(
  readdirSync(app, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replaceAll("\\", "/"))
    .map((file) => {
      const source = readFileSync(new URL(file, app), "utf8");
      const paths = [...source.matchAll(/\b(?:from |import |import\()"(\.[^"]+)"/g)];
      return [file, paths.map(([, path]) => posix.join(posix.dirname(file), path))];
    }),
);

/** Returns the nodes of one cycle in the graph, or nothing if there is none. */
function findCycle(graph: Map<string, string[]>): string[] | undefined {
  const cleared = new Set<string>();
  const search = (nodes: Iterable<string>, path: string[]): string[] | undefined => {
    for (const node of nodes) {
      if (path.includes(node)) {
        return [...path.slice(path.indexOf(node)), node];
      }
      const cycle = cleared.has(node) ? undefined : search(graph.get(node) ?? [], [...path, node]);
      if (cycle) {
        return cycle;
      }
      cleared.add(node);
    }
    return undefined;
  };
  return search(graph.keys(), []);
}

test("the checks below see imports and find cycles", () => {
  assert.ok(imports.get("protocol/codec.ts")?.includes("protocol/host-messages.ts"));
  const graph = new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] }));
  assert.deepEqual(findCycle(graph), ["b", "c", "b"]);
});

test("no files import each other in a cycle", () => {
  assert.equal(findCycle(imports), undefined);
});

test("folders depend one way", () => {
  assert.equal(findCycle(new Map(Object.entries(ALLOWED_IMPORTS))), undefined);
  const forbidden = [...imports].flatMap(([file, targets]) => {
    const folder = folderOf(file);
    const allowed = [folder, ...(ALLOWED_IMPORTS[folder] ?? [])];
    return targets
      .filter((target) => folder && !allowed.includes(folderOf(target)))
      .map((target) => `${file} imports ${target}`);
  });
  assert.deepEqual(forbidden, []);
});
