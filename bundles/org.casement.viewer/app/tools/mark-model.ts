/**
 * A pointer's position, part of a stroke, or a command. See the topic `marks` in docs/protocol.md.
 */
export interface Mark {
  author: string;
  track: string;
  kind: string;
  stroke: number;
  /** The coordinates as on the wire: x, y, x, y and so on. */
  points: number[];
}

const MAX_POINTS = 10_000;
const LIFETIME_MS = 4000;
const FADING_MS = 1000;
const COLOURS = [
  "#c5261c",
  "#2563c9",
  "#187a3f",
  "#a23bbd",
  "#b35300",
  "#0b7585",
  "#c2185b",
  "#5d5fd1",
];

type Item = Mark & { touchedAt: number };

const isPermanent = ({ kind }: Mark) => kind === "pen" || kind === "kept";

export function parseMarks(text: string): Mark[] {
  return text.split("\n").flatMap((line) => {
    const [author = "", track = "", kind = "", ...rest] = line.split(" ");
    const [stroke, ...points] = rest.map(Number);
    return stroke !== undefined && points.length % 2 === 0 && points.every(Number.isInteger)
      ? { author, track, kind, stroke, points }
      : [];
  });
}

export function formatMark({ author, track, kind, stroke, points }: Mark): string {
  return [author, track, kind, stroke, ...points].join(" ");
}

export function colourOf(author: string): string {
  return COLOURS[
    [...author].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % COLOURS.length
  ] as string;
}

/** Holds the pointers and pen strokes of a room. The workbench has the same logic in Java. */
export class MarkModel {
  private readonly items = new Map<string, Item>();

  apply(mark: Mark, now: number): void {
    const { author, kind } = mark;
    if (kind === "point") {
      this.items.set(author, { ...mark, touchedAt: now });
    } else if (kind === "away") {
      this.items.delete(author);
    } else if (kind === "clear" || kind === "wipe") {
      this.remove((item) => kind === "wipe" || (item.author === author && item.kind !== "point"));
    } else if (isPermanent(mark) || kind === "fade") {
      this.extend(mark, now);
    }
  }

  remove(matches: (mark: Item) => boolean): void {
    this.items.forEach((item, key) => {
      if (matches(item)) {
        this.items.delete(key);
      }
    });
  }

  /** Returns what to draw: strokes, oldest first, and then pointers. Expired marks are removed. */
  shown(now: number): (Mark & { opacity: number; fades: boolean })[] {
    this.remove((item) => !isPermanent(item) && now - item.touchedAt >= LIFETIME_MS);
    return [...this.items.values()]
      .sort((a, b) => Number(a.kind === "point") - Number(b.kind === "point"))
      .map((item) => ({
        ...item,
        fades: !isPermanent(item),
        opacity: isPermanent(item)
          ? 1
          : Math.min(1, (item.touchedAt + LIFETIME_MS - now) / FADING_MS),
      }));
  }

  private extend(more: Mark, now: number): void {
    const key = `${more.author} ${more.stroke}`;
    const stroke = this.items.get(key) ?? { ...more, points: [], touchedAt: now };
    stroke.points.push(...more.points);
    stroke.touchedAt = now;
    this.items.set(key, stroke);
    let excess = [...this.items.values()].reduce(
      (sum, { kind, points }) => sum + (kind === "point" ? 0 : points.length / 2),
      -MAX_POINTS,
    );
    this.remove(({ kind, points }) => {
      const evict = excess > 0 && kind !== "point";
      excess -= evict ? points.length / 2 : 0;
      return evict;
    });
  }
}
