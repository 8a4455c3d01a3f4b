/** What a page holds of received files, in bytes. docs/files.md has the measurements. */
export function memoryLimit(userAgent: string, touchPoints: number): number {
  // An iPad calls itself a Mac.
  const isMobile =
    /Android|iPhone|iPad|Mobile/.test(userAgent) || (/Mac/.test(userAgent) && touchPoints > 1);
  return isMobile ? 250e6 : 1e9;
}

/** Shares a limit among downloads. A finished one gives up its room when another needs it. */
export class MemoryBudget {
  readonly limit: number;
  private readonly held = new Map<object, { bytes: number; evict?: () => void }>();

  constructor(limit: number) {
    this.limit = limit;
  }

  /** Returns false if running downloads leave too little. */
  reserve(owner: object, bytes: number): boolean {
    const all = [...this.held];
    const sum = (some: typeof all) => some.reduce((total, [, each]) => total + each.bytes, bytes);
    if (sum(all.filter(([, { evict }]) => !evict)) > this.limit) {
      return false;
    }
    for (const [other, { evict }] of all) {
      if (evict && sum([...this.held]) > this.limit) {
        this.held.delete(other);
        evict();
      }
    }
    this.held.set(owner, { bytes });
    return true;
  }

  /** The download has finished, and `evict` lets go of its file. */
  keep(owner: object, evict: () => void): void {
    this.held.set(owner, { bytes: this.held.get(owner)?.bytes ?? 0, evict });
  }

  release(owner: object): void {
    this.held.delete(owner);
  }
}
