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
let contract: string | undefined;

/** Runs a JDK tool. It is short-lived, so the optimising compiler would only cost CPU. */
function jdk([tool, ...args]: string[]): string {
  return run([tool as string, "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", ...args]);
}

function compile(name: string): string {
  const folder = temporaryFolder();
  const sources = readdirSync(join(FIXTURES, name)).map((file) => join(FIXTURES, name, file));
  jdk([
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

/** Builds a plug-in from releng/fixtures/fixture. Its Activator lists the possible behaviours. */
export function fixture(
  behaviour: string,
  headers: Record<string, string> = {},
  files: Record<string, string> = {},
): string {
  classes ??= compile("fixture");
  return bundle("fixture", classes, { Fixture: behaviour, ...headers }, files);
}

/** Builds the plug-in in releng/fixtures/contract, which checks a capture provider's calls. */
export function contractPlugin(): string {
  const imports = { "Import-Package": "org.osgi.framework,org.casement.capture" };
  contract ??= bundle("contract", compile("contract"), imports, {});
  return contract;
}

function bundle(
  id: string,
  compiled: string,
  headers: Record<string, string>,
  files: Record<string, string>,
): string {
  const [content, out] = [temporaryFolder(), temporaryFolder()];
  cpSync(compiled, content, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(content, name)), { recursive: true });
    writeFileSync(join(content, name), text);
  }
  const manifest = Object.entries({
    "Bundle-ManifestVersion": "2",
    "Bundle-SymbolicName": id,
    "Bundle-Version": "1.0.0",
    "Bundle-Activator": `${id}.Activator`,
    "Import-Package": ["org.osgi.framework", "org.osgi.util.tracker", ...API, ...SWT].join(","),
    ...headers,
  }).flatMap(([name, value]) =>
    value ? `${`${name}: ${value}`.replace(/.{200}(?=.)/g, "$&\n ")}\n` : [],
  );
  writeFileSync(join(out, "manifest"), manifest.join(""));
  jdk(["jar", "cfm", join(out, `${id}.jar`), join(out, "manifest"), "-C", content, "."]);
  return join(out, `${id}.jar`);
}

/** A team's copy of the project's repository, in which one feature has this version. */
export function teamRepository(feature: string, version: string, folder = temporaryFolder()) {
  for (const part of ["plugins", "artifacts.jar"]) {
    cpSync(join(REPOSITORY, part), join(folder, part), { recursive: true });
  }
  const content = run(["unzip", "-p", join(REPOSITORY, "content.jar")]).replace(
    new RegExp(`'org.casement.${feature}.feature.feature.group'.*`, "g"),
    (line) => line.replace(/\d+\.\d+\.\d+\.\d+/g, version),
  );
  writeFileSync(join(folder, "content.xml"), content);
  return folder;
}

/** Signs the jar in place, with a new self-signed key. */
export function sign(jar: string, name: string): string {
  const store = ["-keystore", join(temporaryFolder(), "keys"), "-storepass", "for tests"];
  jdk([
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
  jdk(["jarsigner", ...store, jar, "key"]);
  return jar;
}

/** How many class loaders have loaded this class and are still alive, after a full collection. */
export function loadersOf(pid: number, className: string): number {
  jdk(["jcmd", String(pid), "GC.run"]);
  return (
    jdk(["jcmd", String(pid), "VM.class_hierarchy", className]).split(`${className}/`).length - 1
  );
}

export function threadsOf(pid: number): string[] {
  return jdk(["jcmd", String(pid), "Thread.print"]).match(/(?<=^")[^"]+(?=" #)/gm) ?? [];
}
