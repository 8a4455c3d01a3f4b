import type { Dial } from "./wire.ts";

/** A document from the page's server. Its policy allows the origins of the modules that it lists. */
export interface Realm {
  /** Each module's scheme and version. The version changes with the code and with the origins. */
  listed: Map<string, string>;
  load(scheme: string, version: string): Promise<Dial>;
  /** Called if nothing from this realm is kept. */
  discard(): void;
}

/** Returns the scheme that selects a module, or nothing if this `via` is a WebSocket's address. */
export function schemeOf(via: string): string | undefined {
  return /^(?!wss?:|https?:)([a-z][a-z\d]*):/.exec(via)?.[1];
}

/**
 * Loads the browser halves of signaling plug-ins. A scheme only selects among those that the page's
 * own server lists, so neither a link nor a host can name code to load.
 */
export class BrowserModules {
  private readonly page: () => Realm;
  private readonly openFrame: () => Promise<Realm>;
  private readonly loaded = new Map<string, { version: string; dial: Dial }>();
  /** The schemes that the page has tried to load itself. A browser remembers a failed import. */
  private readonly tried = new Map<string, Promise<unknown>>();
  private refreshing: Promise<Set<string>> | undefined;

  constructor(page: () => Realm, openFrame: () => Promise<Realm>) {
    this.page = page;
    this.openFrame = openFrame;
  }

  /** Resolves to nothing if the server has no such module, and rejects if it cannot be loaded. */
  async find(scheme: string): Promise<Dial | undefined> {
    await this.loadIntoPage(scheme);
    const isListed = this.loaded.has(scheme) || (await this.refresh()).has(scheme);
    const dial = this.loaded.get(scheme)?.dial;
    if (isListed && !dial) {
      throw new Error(`The module for ${scheme}: did not load`);
    }
    return dial;
  }

  /** Loads every module that the server has now, as far as it can. */
  async preload(): Promise<void> {
    const listed = [...this.page().listed.keys()];
    await Promise.all(listed.map((scheme) => this.loadIntoPage(scheme)));
    await this.refresh().catch(() => {});
  }

  private loadIntoPage(scheme: string): Promise<unknown> {
    const page = this.page();
    const version = page.listed.get(scheme);
    if (version && !this.loaded.has(scheme) && !this.tried.has(scheme)) {
      this.tried.set(scheme, this.load(page, scheme, version));
    }
    return this.tried.get(scheme) ?? Promise.resolve();
  }

  /**
   * Loads what has been installed or updated since the page was, and resolves to the schemes that
   * the server lists. A page's policy cannot be widened, so these run in a frame with today's.
   */
  private refresh(): Promise<Set<string>> {
    this.refreshing ??= this.openFrame()
      .then(async (frame) => {
        const outcomes = await Promise.all(
          [...frame.listed]
            .filter(([scheme, version]) => this.loaded.get(scheme)?.version !== version)
            .map(([scheme, version]) => this.load(frame, scheme, version)),
        );
        if (!outcomes.includes(true)) {
          frame.discard();
        }
        return new Set(frame.listed.keys());
      })
      .finally(() => {
        this.refreshing = undefined;
      });
    return this.refreshing;
  }

  private async load(realm: Realm, scheme: string, version: string): Promise<boolean> {
    try {
      this.loaded.set(scheme, { version, dial: await realm.load(scheme, version) });
      return true;
    } catch (error) {
      console.error(error);
      return false;
    }
  }
}
