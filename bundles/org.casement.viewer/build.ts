import { cp, rm } from "node:fs/promises";
import { build } from "esbuild";

await rm("web", { recursive: true, force: true });
await cp("page", "web", { recursive: true });
const common = { bundle: true, minify: true, outdir: "web", logLevel: "warning" } as const;
await build({ ...common, entryPoints: { viewer: "app/main.ts" }, target: "es2020" });
await build({
  ...common,
  entryPoints: { mqtt: "app/signaling/mqtt.ts" },
  target: "es2020",
  globalName: "casementMqtt",
});
// boot.js tells an old browser that it is too old, so it must run in one.
await build({ ...common, entryPoints: { boot: "app/boot.ts" }, target: "es5", bundle: false });
