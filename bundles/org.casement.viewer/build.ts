import { cp, rm } from "node:fs/promises";
import { build } from "esbuild";

/** The oldest browsers that work. boot.ts turns older ones away, and index.html names these. */
const target = ["chrome79", "firefox78", "safari15"];

await rm("web", { recursive: true, force: true });
await cp("page", "web", { recursive: true });
const common = { bundle: true, minify: true, outdir: "web", logLevel: "warning", target } as const;
await build({ ...common, entryPoints: { viewer: "app/main.ts" } });
await build({
  ...common,
  entryPoints: { mqtt: "app/signaling/mqtt.ts" },
  globalName: "casementMqtt",
});
await build({ ...common, entryPoints: { capture: "app/sound/capture-worklet.ts" } });
await build({ ...common, entryPoints: ["page/*.css"] });
// boot.js tells an old browser that it is too old, so it must run in one.
await build({ ...common, entryPoints: { boot: "app/boot.ts" }, target: "es5", bundle: false });
