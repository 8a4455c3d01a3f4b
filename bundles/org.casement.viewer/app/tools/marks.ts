import type { Room } from "../room/room.ts";
import { element, findIn, setPressed } from "../ui/elements.ts";
import type { PointerTool } from "../ui/pointer-tool.ts";
import type { Tile } from "../ui/tile.ts";
import type { TileGrid } from "../ui/tile-grid.ts";
import type { Point } from "../ui/viewport.ts";
import { Batcher } from "./batcher.ts";
import { isInside, SCALE, toWire } from "./coordinates.ts";
import { colourOf, formatMark, MarkModel, parseMarks } from "./mark-model.ts";

const TOPIC = "marks";
const KINDS = ["point", "fade", "pen"] as const;

/**
 * Draws everyone's pointers and pen marks, and runs the buttons with which this guest makes its
 * own.
 */
export class Marks {
  private readonly model = new MarkModel();
  private readonly batcher: Batcher;
  private readonly room: Room;
  private readonly grid: TileGrid;
  private readonly ownName: string;
  private readonly tools = new Map(KINDS.map((kind) => [kind, this.createTool(kind)]));
  private isEnabled = false;
  private repaintPending = false;
  /** Stroke ids start at random, so that a reloaded page does not extend its earlier strokes. */
  private lastStroke = Math.floor(Math.random() * 900_000_000);

  constructor(room: Room, grid: TileGrid, ownName: string) {
    this.room = room;
    this.grid = grid;
    this.ownName = ownName;
    const self = room.localParticipant;
    this.batcher = new Batcher((text) => self.signal("host", TOPIC, text));
    room
      .on("participantConnected", () => this.syncWithHost())
      .on("attributesChanged", () => this.syncWithHost());
    room.on("participantDisconnected", ({ id }) =>
      this.change(() => this.model.remove(({ author }) => author === id)),
    );
    room.on("trackUnpublished", ({ id }) => this.model.remove(({ track }) => track === id));
    room.on("signalled", (from, topic, text) => {
      if (topic === TOPIC && from.id === "host") {
        for (const mark of parseMarks(text).filter(
          ({ author, kind }) => author !== self.id || kind === "kept",
        )) {
          this.change(() => this.model.apply(mark, performance.now()));
        }
      }
    });
    grid.on("changed", () => this.change(() => this.showButtons()));
    for (const [kind, tool] of this.tools) {
      element(`mark-${kind}`, HTMLButtonElement).onclick = () =>
        grid.setPointerTool(grid.pointerTool === tool ? undefined : tool);
    }
    element("mark-clear", HTMLButtonElement).onclick = () => this.addMark("-", "clear");
  }

  private syncWithHost(): void {
    const isEnabled = this.room.participants.get("host")?.attributes[TOPIC] !== undefined;
    if (isEnabled !== this.isEnabled) {
      this.isEnabled = isEnabled;
      this.change(() => this.model.remove(() => true));
      this.room.localParticipant.signal("host", TOPIC, "hello");
      if ([...this.tools.values()].some((tool) => tool === this.grid.pointerTool)) {
        this.grid.setPointerTool(undefined);
      }
      this.showButtons();
    }
  }

  private showButtons(): void {
    element("marks", HTMLElement).hidden = !this.isEnabled;
    for (const [kind, tool] of this.tools) {
      setPressed(element(`mark-${kind}`, HTMLButtonElement), this.grid.pointerTool === tool);
    }
  }

  private createTool(kind: (typeof KINDS)[number]): PointerTool {
    let stroke = 0;
    const move = (track: string, point: Point) => {
      if (stroke) {
        this.addMark(track, kind, stroke, toWire(point));
      } else if (isInside(point)) {
        this.addMark(track, "point", 0, toWire(point));
      }
    };
    return {
      down: (track, point) => {
        stroke = kind !== "point" && isInside(point) ? ++this.lastStroke : 0;
        move(track, point);
      },
      move,
      up: (track, point) => {
        stroke = 0;
        move(track, point);
      },
      cancel: () => {
        stroke = 0;
        this.addMark("-", "away");
      },
    };
  }

  private addMark(track: string, kind: string, stroke = 0, points: number[] = []): void {
    if (this.isEnabled) {
      const mark = { author: this.room.localParticipant.id, track, kind, stroke, points };
      this.change(() => this.model.apply(mark, performance.now()));
      // In a large room, the others learn a guest's name only if it has an attribute.
      this.room.localParticipant.setAttribute("marking", "on");
      this.batcher.add(formatMark(mark), kind === "point" ? kind : undefined);
    }
  }

  /** Runs the action, and schedules a repaint. */
  private change(action: () => void): void {
    action();
    if (!this.repaintPending) {
      this.repaintPending = true;
      requestAnimationFrame(() => {
        this.repaintPending = false;
        const shown = this.model.shown(performance.now());
        for (const tile of this.grid.shown) {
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

  /** Draws in window pixels, so that lines stay thin and names upright at any zoom and rotation. */
  private paint({ element, zoomView }: Tile, marks: ReturnType<MarkModel["shown"]>): void {
    const canvas = findIn(element, ".marks", HTMLCanvasElement);
    canvas.hidden = marks.length === 0;
    const context = canvas.hidden ? null : canvas.getContext("2d");
    if (!context) {
      return;
    }
    const ratio = devicePixelRatio;
    Object.assign(canvas, zoomView.windowSize);
    Object.assign(context, {
      lineCap: "round",
      lineJoin: "round",
      font: `600 ${14 * ratio}px system-ui, sans-serif`,
      textBaseline: "middle",
    });
    for (const { author, kind, points, opacity } of marks) {
      const colour = colourOf(author);
      const positions = points.flatMap((x, i) =>
        i % 2 ? [] : zoomView.toWindow({ x: x / SCALE, y: (points[i + 1] ?? 0) / SCALE }),
      );
      Object.assign(context, {
        globalAlpha: opacity,
        strokeStyle: colour,
        fillStyle: colour,
        lineWidth: (kind === "point" ? 12 : 4) * ratio,
      });
      context.beginPath();
      for (const { x, y } of positions) {
        context.lineTo(x, y);
        // A line of no length is not drawn, and a single point should make a dot.
        context.lineTo(x + 0.01, y);
      }
      context.stroke();
      if (kind === "point" && positions[0]) {
        const name = this.room.participants.get(author)?.name ?? this.ownName;
        const width = Math.min(context.measureText(name).width, 200 * ratio);
        const [left, top] = [positions[0].x + 7 * ratio, positions[0].y + 7 * ratio];
        context.fillRect(left, top, width + 16 * ratio, 26 * ratio);
        context.fillStyle = "#fff";
        context.fillText(name, left + 8 * ratio, top + 13 * ratio, width);
      }
    }
  }
}
