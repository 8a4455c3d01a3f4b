// With no arguments, builds the viewer. With bundles' folders, builds their browser halves instead.
import { cp, rm } from "node:fs/promises";
import { build } from "esbuild";

/** The oldest browsers that work. boot.ts turns older ones away, and index.html names these. */
const target = ["chrome79", "firefox78", "safari15"];
const common = { bundle: true, minify: true, outdir: "web", logLevel: "warning", target } as const;

async function buildViewer(): Promise<void> {
  await rm("web", { recursive: true, force: true });
  await cp("page", "web", { recursive: true });
  await cp("app/signaling/wire.ts", "web/wire.d.ts");
  await build({
    ...common,
    entryPoints: {
      viewer: "app/main.ts",
      modules: "app/signaling/frame-main.ts",
      mqtt: "app/signaling/version-1-mqtt.ts",
      capture: "app/sound/capture-worklet.ts",
      timer: "app/stream/timer-worker.ts",
      recording: "app/recording/worker-main.ts",
    },
  });
  await build({ ...common, entryPoints: ["page/*.css"] });
  // boot.js tells an old browser that it is too old, so it must run in one.
  await build({ ...common, entryPoints: { boot: "app/boot.ts" }, target: "es5", bundle: false });
}

async function buildHalf(bundle: string): Promise<void> {
  const entryPoints = { module: `${bundle}/browser/index.ts` };
  await build({ ...common, entryPoints, outdir: `${bundle}/web`, format: "esm" });
}

const bundles = process.argv.slice(2);
await (bundles.length > 0 ? Promise.all(bundles.map(buildHalf)) : buildViewer());
