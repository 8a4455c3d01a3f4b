import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { run, temporaryFolder } from "./processes.ts";
import { HOME } from "./product.ts";

export const FIXTURES = join(import.meta.dirname, "../fixtures");

/** The p2 repository that the build makes. */
export const REPOSITORY = join(import.meta.dirname, "../org.casement.repository/target/repository");

const API = ["capture", "signaling", "transport", "view", "room.api", "tool"].map(
  (name) => `org.casement.${name}`,
);
const SWT = ["", ".graphics", ".widgets"].map((name) => `org.eclipse.swt${name}`);

let classes: string | undefined;

function compile(): string {
  const folder = temporaryFolder();
  const sources = readdirSync(join(FIXTURES, "fixture")).map((name) =>
    join(FIXTURES, "fixture", name),
  );
  run([
    "javac",
    "--release",
    "17",
    "-proc:none",
    "-cp",
    join(HOME, "plugins/*"),
    "-d",
    folder,
    ...sources,
  ]);
  return folder;
}

/** A bundle jar of releng/fixtures, which behaves as `behaviour` tells its Activator. */
export function fixture(
  behaviour: string,
  headers: Record<string, string> = {},
  files: Record<string, string> = {},
): string {
  classes ??= compile();
  const [content, out] = [temporaryFolder(), temporaryFolder()];
  cpSync(classes, content, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(content, name)), { recursive: true });
    writeFileSync(join(content, name), text);
  }
  const manifest = Object.entries({
    "Bundle-ManifestVersion": "2",
    "Bundle-SymbolicName": "fixture",
    "Bundle-Version": "1.0.0",
    "Bundle-Activator": "fixture.Activator",
    "Import-Package": ["org.osgi.framework", "org.osgi.util.tracker", ...API, ...SWT].join(","),
    Fixture: behaviour,
    ...headers,
  }).flatMap(([name, value]) =>
    value ? `${`${name}: ${value}`.replace(/.{200}(?=.)/g, "$&\n ")}\n` : [],
  );
  writeFileSync(join(out, "manifest"), manifest.join(""));
  run(["jar", "cfm", join(out, "fixture.jar"), join(out, "manifest"), "-C", content, "."]);
  return join(out, "fixture.jar");
}

export function sign(jar: string, name: string): string {
  const store = ["-keystore", join(temporaryFolder(), "keys"), "-storepass", "for tests"];
  run([
    "keytool",
    "-genkeypair",
    "-keyalg",
    "EC",
    "-alias",
    "key",
    "-dname",
    `CN=${name}`,
    ...store,
  ]);
  run(["jarsigner", ...store, jar, "key"]);
  return jar;
}

/** How many class loaders have loaded this class and are still alive, after a full collection. */
export function loadersOf(pid: number, className: string): number {
  run(["jcmd", String(pid), "GC.run"]);
  return (
    run(["jcmd", String(pid), "VM.class_hierarchy", className]).split(`${className}/`).length - 1
  );
}

export function threadsOf(pid: number): string[] {
  return run(["jcmd", String(pid), "Thread.print"]).match(/(?<=^")[^"]+(?=" #)/gm) ?? [];
}
