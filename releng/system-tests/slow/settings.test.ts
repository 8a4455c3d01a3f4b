import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { Display } from "../../rig/display.ts";
import { fixture } from "../../rig/plugins.ts";
import { until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { dataWithSettings, refuses, saveScreenshot, share } from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
after(() => Promise.all([ui.close(), display.close()]));

const SHARE = ["share", "--source", "screen"];
const DAMAGED = '{\n  "org.casement.room": {\n    "https": true\n    "admit": "link"\n  }\n}\n';
const REPAIRED = '// Mine.\n{"version": 1, "org.casement.room": {"https": true, /* for now */},}';
const fileOf = ({ data }) => join(data, "settings.json");
const screenshot = (state) => saveScreenshot(`settings-${state}`, display.framebuffer.read());

test("comments and trailing commas are read", async (t) => {
  const host = await share(t, { env: display.env, data: dataWithSettings(REPAIRED) }, "screen");
  assert.match(host.link, /^https:/);
  assert.equal(host.stderr, "");
});

test("with settings that cannot be read no room opens, now or later", async () => {
  const launch = { env: display.env, data: dataWithSettings(DAMAGED) };
  for (const args of [SHARE, SHARE, ["join", "http://10.77.0.1:9/123456"]]) {
    await refuses(new Product(args, launch), 1, /settings.json .* line 4, column 6/);
  }
  const doctor = new Product(["doctor", "--json"], launch);
  await doctor.next("check", { check: "settings", status: "failed" });
  assert.equal(await doctor.exitStatus(), 1);
  assert.equal(readFileSync(fileOf(launch), "utf8"), DAMAGED);
});

test("an unknown name is reported with the nearest known one, a plug-in's too", async (t) => {
  const launch = {
    env: display.env,
    data: dataWithSettings({
      "org.casement.room": { htps: true, relay_only: true },
      "org.casement.rooms": { https: true },
      "org.casement.workbench": { theme: "drak" },
      "org.casement.signaling.mqtt": { login: "kept" },
      paint: { cotes: 2 },
    }),
  };
  const description = `<MetaData xmlns="http://www.osgi.org/xmlns/metatype/v1.2.0">
    <OCD id="p" name="Paint"><AD id="coats" type="Integer"/></OCD>
    <Designate pid="paint"><Object ocdref="p"/></Designate></MetaData>`;
  mkdirSync(join(launch.data, "plugins"));
  copyFileSync(
    fixture("idle", {}, { "OSGI-INF/metatype/p.xml": description }),
    join(launch.data, "plugins/paint.jar"),
  );
  const host = await share(t, launch, "screen");
  const doctor = new Product(["doctor", "--json"], launch);
  await doctor.exitStatus();
  const expected = [
    /"htps".*"https"/,
    /"relay_only".*"relay-only"/,
    /"org.casement.rooms".*"org.casement.room"/,
    /"theme".*light or dark/,
    /"cotes".*"coats"/,
  ];
  await until("the warnings", () => host.count("warning") >= expected.length);
  for (const reports of [
    host.events.filter(({ code }) => code === "storage"),
    doctor.events.filter(({ check }) => check === "settings"),
  ]) {
    assert.equal(reports.length, expected.length, JSON.stringify(reports));
    expected.map((sentence, i) => assert.match(reports[i].message, sentence));
  }
});

test("the workbench asks what to do, and keeps the comments when it stores a choice", async (t) => {
  const launch = { env: ui.env, data: dataWithSettings(DAMAGED) };
  const workbench = new Product([], launch);
  t.after(() => workbench.close());
  await ui.sees("line 4, column 6");
  screenshot("damaged");
  await ui.click("Not Now");
  await ui.lacks("line 4, column 6");
  await ui.click("Entire screen");
  await ui.click("Share");
  await ui.sees("no room opens");
  writeFileSync(fileOf(launch), REPAIRED);
  await ui.click("Try Again");
  await ui.sees("Certificate SHA-256");
  await ui.click("Use https, so that browsers can present");
  await until("the stored choice", () => !readFileSync(fileOf(launch), "utf8").includes("https"));
  assert.match(readFileSync(fileOf(launch), "utf8"), /Mine.*for now/s);
});

test("the workbench takes the defaults only when told to, and keeps the file", async (t) => {
  const launch = { env: ui.env, data: dataWithSettings(DAMAGED) };
  const workbench = new Product([], launch);
  t.after(() => workbench.close());
  await ui.click("Use Defaults");
  await ui.sees("set aside as settings.json.damaged");
  assert.equal(readFileSync(`${fileOf(launch)}.damaged`, "utf8"), DAMAGED);
  assert.ok(!readdirSync(launch.data).includes("settings.json"));
});
