import { type ChildProcess, type SpawnOptions, spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from "node:fs";
import { homedir, userInfo } from "node:os";
import { join } from "node:path";
import type { Display } from "./display.ts";
import { packageNamed } from "./packages.ts";
import { run, start, temporaryFolder } from "./processes.ts";
import type { Launch } from "./product.ts";

/** What `prepare_wine` in releng/lib/windows.sh leaves. */
const PREPARED = join(
  process.env.XDG_CACHE_HOME || join(homedir(), ".cache"),
  "casement-build/wine",
);
const JAVA = [join(PREPARED, "jdk/bin/java.exe"), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

/**
 * Keeps the product from trying desktop duplication, which Wine refuses anyway. Wine's Direct3D
 * shares an X connection with its GDI, and the two can deadlock when threads use them at once.
 */
export const GDI_ONLY = "-Dcasement.gdi=true";

/** The name that Windows programs have for a file of this machine. */
export function windowsPath(file: string): string {
  return `Z:${file.replaceAll("/", "\\")}`;
}

/** Unpacks the package whose name ends with this, and returns the product's folder. */
export function unpackZip(ending = "windows-x86_64.zip", into = temporaryFolder()): string {
  run(["unzip", "-q", packageNamed(ending), "-d", into]);
  return join(into, "casement");
}

/** A Windows of its own on a display, with a JDK and the product from the plain zip. */
export class Wine {
  readonly env: NodeJS.ProcessEnv;
  /** The product's folder. */
  readonly home: string;
  /** The Windows user's folder, which has `AppData` and `Temp`. */
  readonly profile: string;
  private readonly piped: string[];
  private readonly endServer = () => {
    spawnSync("wineserver", ["--kill"], { env: this.env });
    killPrograms(String(this.env.WINEPREFIX));
  };

  private constructor(display: Display, prefix: string, home: string) {
    this.home = home;
    this.profile = join(prefix, "drive_c/users", userInfo().username);
    this.env = {
      ...display.env,
      LC_ALL: "C.UTF-8",
      WINEPREFIX: prefix,
      WINEDEBUG: "-all",
      // Wine would offer to download Mono and Gecko, and add to the user's menus.
      WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=d",
      JAVA_HOME: windowsPath(join(PREPARED, "jdk")),
      // The inherited options are meant for the Linux product, and may name its files.
      CASEMENT_JAVA_OPTS: GDI_ONLY,
    };
    const source = join(import.meta.dirname, "PipedStart.java");
    const classPath = this.compile([source], this.jars(/^com\.sun\.jna_/));
    this.piped = this.java(classPath, `-Djna.tmpdir=${windowsPath(prefix)}`, "PipedStart");
    // This must come before the rig deletes the prefix, through which the server is found.
    process.prependListener("exit", this.endServer);
  }

  static async open(display: Display, home = unpackZip()): Promise<Wine> {
    // WebRTC on Windows uses no adapter that lacks a gateway. Nothing answers at this one.
    run(["ip", "route", "replace", "default", "via", "10.77.0.254", "dev", "eth0"]);
    const wine = new Wine(display, copyPrefix(), home);
    // The first program starts Wine's own processes, which would hold its pipes open for good.
    const options = { env: wine.env, stdio: "ignore", timeout: 120_000 } as const;
    spawnSync("wineserver", ["--persistent"], options);
    // Wine 8 claims to be Windows 7, on which SWT refuses to start.
    const { status, error } = spawnSync("wine", ["winecfg", "-v", "win10"], options);
    if (status !== 0) {
      throw new Error(`Wine did not start: ${error ?? `status ${status}`}`);
    }
    return wine;
  }

  /**
   * How `Product` starts a Windows program, by default `casement.cmd`. Closing such a product kills
   * it; type `quit` for an orderly end.
   */
  launch(program = join(this.home, "casement.cmd"), env: NodeJS.ProcessEnv = {}): Launch {
    return { env: { ...this.env, ...env }, command: this.withInput([windowsPath(program)]) };
  }

  /** The command for a Windows program that reads standard input through Java's `System.in`. */
  withInput(command: string[]): string[] {
    return ["wine", ...this.piped, ...command];
  }

  /** Starts a Windows program, such as `notepad`. */
  start(command: string[], options: SpawnOptions = {}): ChildProcess {
    return start(["wine", ...command], { env: this.env, ...options });
  }

  /** Runs a Windows program to its end, and returns its output. */
  run(...command: string[]): string {
    return run(["wine", ...command], this.env);
  }

  /** The product's jars whose names match, by links, as the JDK may not read its folder's name. */
  jars(names: RegExp): string[] {
    const [plugins, links] = [join(this.home, "plugins"), temporaryFolder()];
    return readdirSync(plugins)
      .filter((name) => names.test(name))
      .map((name) => {
        symlinkSync(join(plugins, name), join(links, name));
        return join(links, name);
      });
  }

  /** Compiles Java files with this machine's JDK, and returns the class path that runs them. */
  compile(sources: string[], jars: string[] = []): string[] {
    const classes = temporaryFolder();
    const classPath = [classes, ...jars];
    const options = ["-J-XX:TieredStopAtLevel=1", "-proc:none", "-encoding", "UTF-8"];
    run(["javac", ...options, "-cp", classPath.join(":"), "-d", classes, ...sources]);
    return classPath;
  }

  /** The Windows command for a Java class, to give to `start`, `run` or `withInput`. */
  java(classPath: string[], ...args: string[]): string[] {
    const [program = "", ...options] = JAVA;
    const joined = classPath.map(windowsPath).join(";");
    return [windowsPath(program), ...options, "-cp", joined, ...args];
  }

  /** Ends every Windows program. Call it before the display closes. */
  async close(): Promise<void> {
    process.off("exit", this.endServer);
    this.endServer();
    run(["wineserver", "--wait"], this.env);
  }
}

/** A program can outlive its server. Only this test's programs have its prefix. */
function killPrograms(prefix: string): void {
  for (const pid of readdirSync("/proc").filter((name) => /^\d+$/.test(name))) {
    try {
      const environment = readFileSync(`/proc/${pid}/environ`, "utf8").split("\0");
      if (environment.includes(`WINEPREFIX=${prefix}`)) {
        process.kill(Number(pid), "SIGKILL");
      }
    } catch {
      // The process has ended, or is another user's.
    }
  }
}

/** The registry is copied. Windows' own files, some 700 MB, are linked. */
function copyPrefix(): string {
  const [template, prefix] = [join(PREPARED, "prefix"), temporaryFolder()];
  if (!existsSync(join(template, "made-by"))) {
    throw new Error("Wine is not prepared. releng/test does that for each windows*.test.ts.");
  }
  for (const name of ["system.reg", "user.reg", "userdef.reg", ".update-timestamp"]) {
    copyFileSync(join(template, name), join(prefix, name));
  }
  run(["cp", "--recursive", "--symbolic-link", join(template, "drive_c"), prefix]);
  mkdirSync(join(prefix, "dosdevices"));
  symlinkSync("../drive_c", join(prefix, "dosdevices/c:"));
  symlinkSync("/", join(prefix, "dosdevices/z:"));
  // Wine would otherwise look for the label on the real disk, and complain on standard error.
  symlinkSync("/dev/null", join(prefix, "dosdevices/z::"));
  return prefix;
}
