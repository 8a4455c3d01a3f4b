import type { BandwidthProfile } from "../room/messages.ts";
import type { RemotePublication, RemoteTrack } from "../room/remote.ts";
import type { Room } from "../room/room.ts";
import { element } from "./elements.ts";
import type { Panel } from "./panel.ts";
import { Tile } from "./tile.ts";
import type { Toolbar } from "./toolbar.ts";

export interface WallOptions {
  bare: boolean;
  /** What the link has fixed. Without a mode, that follows the layout. */
  profile: Partial<BandwidthProfile>;
  /** The host's own picture cannot be decoded. */
  broken(): void;
}

/** Lays the remote pictures out as a grid, or with one pinned, and says when there is none. */
export class Wall {
  private readonly area = element("stage", HTMLElement);
  private readonly play = element("play", HTMLButtonElement);
  private readonly tiles = new Map<RemotePublication, Tile>();
  private readonly room: Room;
  private readonly panel: Panel;
  private readonly toolbar: Toolbar;
  private readonly options: WallOptions;
  private pinned: Tile | undefined;
  private chosen: Tile | undefined;

  constructor(room: Room, panel: Panel, toolbar: Toolbar, options: WallOptions) {
    this.room = room;
    this.panel = panel;
    this.toolbar = toolbar;
    this.options = options;
    room.on("trackSubscribed", (publication, track) => this.add(publication, track));
    room.on("trackUnsubscribed", (publication) => this.remove(publication));
    for (const name of [
      "trackChanged",
      "trackPublished",
      "trackUnpublished",
      "participantConnected",
    ] as const) {
      // A subscription comes in the same batch as its track, and no notice should flash in between.
      room.on(name, () => queueMicrotask(() => this.render()));
    }
    document.addEventListener("visibilitychange", () => this.render());
    new ResizeObserver(() => this.render()).observe(this.area);
    this.play.onclick = () =>
      this.tiles.forEach((tile) => {
        tile.picture?.play();
      });
  }

  get active(): Tile | undefined {
    return this.pinned ?? this.chosen ?? this.tiles.values().next().value;
  }

  private add(publication: RemotePublication, track: RemoteTrack): void {
    if (publication.kind !== "video") {
      return;
    }
    const tile = new Tile(publication, track, {
      changed: () => this.render(),
      laidOut: (from) => from === this.active && this.toolbar.showViewport(from.stage.viewport),
      chosen: (from) => {
        this.chosen = from;
        this.render();
      },
      pinned: (from) => this.pin(from === this.pinned ? undefined : from),
      broken: () =>
        publication.participant.id === "host"
          ? this.options.broken()
          : track.end?.fail("The picture cannot be decoded."),
    });
    if (!this.options.bare) {
      tile.stage.enableGestures();
    }
    this.tiles.set(publication, tile);
    this.area.append(tile.element);
    this.render();
  }

  /** When the visit ends, the panel covers what is there. */
  private remove(publication: RemotePublication): void {
    const tile = this.tiles.get(publication);
    if (tile && this.room.isConnected) {
      tile.remove();
      this.tiles.delete(publication);
      this.chosen = tile === this.chosen ? undefined : this.chosen;
      this.pin(tile === this.pinned ? undefined : this.pinned);
    }
  }

  private pin(tile: Tile | undefined): void {
    if (tile !== this.pinned) {
      this.pinned = tile;
      this.room.setBandwidthProfile({
        mode: tile ? "collaboration" : "grid",
        maxKbps: 0,
        ...this.options.profile,
      });
      for (const each of this.tiles.values()) {
        each.track.setPriority(tile && (each === tile ? "high" : "low"));
      }
    }
    this.render();
  }

  private render(): void {
    if (!this.room.isConnected) {
      return;
    }
    const tiles = [...this.tiles.values()];
    const { active, area } = this;
    for (const tile of tiles) {
      tile.render(tile === active, tile === this.pinned);
      tile.picture?.setInSight(!document.hidden);
      tile.track.setVisible(document.visibilityState === "visible");
    }
    area.dataset.layout = tiles.length < 2 ? "single" : this.pinned ? "pinned" : "grid";
    area.style.setProperty(
      "--columns",
      String(bestColumns(tiles.length, area.clientWidth, area.clientHeight)),
    );
    area.style.setProperty("--others", String(Math.max(1, tiles.length - 1)));
    this.play.hidden = !tiles.some(({ isBlocked }) => isBlocked);
    if (active?.fidelity) {
      this.toolbar.showFidelity(active.fidelity);
      this.toolbar.showViewport(active.stage.viewport);
    }
    const lack = active?.lack;
    if (tiles.length > 1 || (active && (!lack || lack === "switchedOff"))) {
      if (this.panel.hide()) {
        this.toolbar.wake();
      }
    } else if (lack && lack !== "switchedOff") {
      this.panel.show(lack);
    } else {
      this.panel.show(
        this.room.publications.some(({ kind }) => kind === "video")
          ? "unsubscribed"
          : "sourceEnded",
      );
    }
  }
}

/** The number of columns at which pictures of 16:9 come out largest. */
export function bestColumns(count: number, width: number, height: number): number {
  const size = (columns: number) =>
    Math.min(width / columns / 16, height / Math.ceil(count / columns) / 9);
  const choices = Array.from({ length: Math.max(1, count) }, (_, i) => i + 1);
  return choices.reduce((best, columns) => (size(columns) > size(best) ? columns : best));
}
