import type { Room } from "../room/room.ts";
import { element, part, press } from "../ui/elements.ts";
import type { Hand } from "../ui/stage.ts";
import type { Tile } from "../ui/tile.ts";
import type { Point } from "../ui/viewport.ts";
import type { Wall } from "../ui/wall.ts";
import { Batcher } from "./batcher.ts";
import { Board, colourOf, formatMark, parseMarks } from "./board.ts";
import { isInside, onWire, SCALE } from "./shares.ts";

const TOPIC = "marks";
const KINDS = ["point", "fade", "pen"] as const;

/** Everyone's pointers and pen marks, and the buttons for this guest's own. */
export class Marks {
  private readonly board = new Board();
  private readonly batcher: Batcher;
  private readonly room: Room;
  private readonly wall: Wall;
  private readonly ownName: string;
  private readonly hands = new Map(KINDS.map((kind) => [kind, this.handFor(kind)]));
  private isOn = false;
  private isStale = false;
  /** A reloaded page must not go on with a stroke of the page before. */
  private lastStroke = Math.floor(Math.random() * 900_000_000);

  constructor(room: Room, wall: Wall, ownName: string) {
    this.room = room;
    this.wall = wall;
    this.ownName = ownName;
    const self = room.localParticipant;
    this.batcher = new Batcher((text) => self.signal("host", TOPIC, text));
    room
      .on("participantConnected", () => this.followHost())
      .on("attributesChanged", () => this.followHost());
    room.on("participantDisconnected", ({ id }) =>
      this.change(() => this.board.remove(({ author }) => author === id)),
    );
    room.on("trackUnpublished", ({ id }) => this.board.remove(({ track }) => track === id));
    room.on("signalled", (from, topic, text) => {
      if (topic === TOPIC && from.id === "host") {
        for (const mark of parseMarks(text).filter(
          ({ author, kind }) => author !== self.id || kind === "kept",
        )) {
          this.change(() => this.board.apply(mark, performance.now()));
        }
      }
    });
    wall.on("changed", () => this.change(() => this.showButtons()));
    for (const [kind, hand] of this.hands) {
      element(`mark-${kind}`, HTMLButtonElement).onclick = () =>
        wall.setHand(wall.hand === hand ? undefined : hand);
    }
    element("mark-clear", HTMLButtonElement).onclick = () => this.make("-", "clear");
  }

  private followHost(): void {
    const isOn = this.room.participants.get("host")?.attributes[TOPIC] !== undefined;
    if (isOn !== this.isOn) {
      this.isOn = isOn;
      this.change(() => this.board.remove(() => true));
      this.room.localParticipant.signal("host", TOPIC, "hello");
      if ([...this.hands.values()].some((hand) => hand === this.wall.hand)) {
        this.wall.setHand(undefined);
      }
      this.showButtons();
    }
  }

  private showButtons(): void {
    element("marks", HTMLElement).hidden = !this.isOn;
    for (const [kind, hand] of this.hands) {
      press(element(`mark-${kind}`, HTMLButtonElement), this.wall.hand === hand);
    }
  }

  private handFor(kind: (typeof KINDS)[number]): Hand {
    let stroke = 0;
    const move = (track: string, spot: Point) => {
      if (stroke) {
        this.make(track, kind, stroke, onWire(spot));
      } else if (isInside(spot)) {
        this.make(track, "point", 0, onWire(spot));
      }
    };
    return {
      down: (track, spot) => {
        stroke = kind !== "point" && isInside(spot) ? ++this.lastStroke : 0;
        move(track, spot);
      },
      move,
      up: (track, spot) => {
        stroke = 0;
        move(track, spot);
      },
      cancel: () => {
        stroke = 0;
        this.make("-", "away");
      },
    };
  }

  private make(track: string, kind: string, stroke = 0, points: number[] = []): void {
    if (this.isOn) {
      const mark = { author: this.room.localParticipant.id, track, kind, stroke, points };
      this.change(() => this.board.apply(mark, performance.now()));
      // In a crowd, only one who has an attribute is known to the others by name.
      this.room.localParticipant.setAttribute("marking", "on");
      this.batcher.add(formatMark(mark), kind === "point" ? kind : undefined);
    }
  }

  private change(how: () => void): void {
    how();
    if (!this.isStale) {
      this.isStale = true;
      requestAnimationFrame(() => {
        this.isStale = false;
        const shown = this.board.shown(performance.now());
        for (const tile of this.wall.shown) {
          this.paint(
            tile,
            shown.filter(({ track }) => track === tile.publication.id),
          );
        }
        if (shown.some(({ fades }) => fades)) {
          this.change(() => {});
        }
      });
    }
  }

  /** In the window's pixels, so that lines stay thin and names upright however the picture lies. */
  private paint({ element, stage }: Tile, marks: ReturnType<Board["shown"]>): void {
    const canvas = part(element, ".marks", HTMLCanvasElement);
    canvas.hidden = marks.length === 0;
    const pen = canvas.hidden ? null : canvas.getContext("2d");
    if (!pen) {
      return;
    }
    const ratio = devicePixelRatio;
    Object.assign(canvas, stage.windowSize);
    Object.assign(pen, {
      lineCap: "round",
      lineJoin: "round",
      font: `600 ${14 * ratio}px system-ui, sans-serif`,
      textBaseline: "middle",
    });
    for (const { author, kind, points, strength } of marks) {
      const colour = colourOf(author);
      const spots = points.flatMap((x, i) =>
        i % 2 ? [] : stage.toWindow({ x: x / SCALE, y: (points[i + 1] ?? 0) / SCALE }),
      );
      Object.assign(pen, {
        globalAlpha: strength,
        strokeStyle: colour,
        fillStyle: colour,
        lineWidth: (kind === "point" ? 12 : 4) * ratio,
      });
      pen.beginPath();
      for (const { x, y } of spots) {
        pen.lineTo(x, y);
        // A line of no length is not drawn, and a single point should make a dot.
        pen.lineTo(x + 0.01, y);
      }
      pen.stroke();
      if (kind === "point" && spots[0]) {
        const name = this.room.participants.get(author)?.name ?? this.ownName;
        const width = Math.min(pen.measureText(name).width, 200 * ratio);
        const [left, top] = [spots[0].x + 7 * ratio, spots[0].y + 7 * ratio];
        pen.fillRect(left, top, width + 16 * ratio, 26 * ratio);
        pen.fillStyle = "#fff";
        pen.fillText(name, left + 8 * ratio, top + 13 * ratio, width);
      }
    }
  }
}
