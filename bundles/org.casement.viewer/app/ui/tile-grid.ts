import type { BandwidthProfile } from "../protocol/model.ts";
import { Emitter } from "../room/emitter.ts";
import type { RemotePublication } from "../room/remote-participant.ts";
import type { RemoteTrack } from "../room/remote-track.ts";
import type { Room } from "../room/room.ts";
import { element, setPressed } from "./elements.ts";
import type { Orientation } from "./orientation.ts";
import type { PointerTool } from "./pointer-tool.ts";
import type { StatusPanel } from "./status-panel.ts";
import { Tile } from "./tile.ts";
import type { Toolbar } from "./toolbar.ts";

export interface TileGridOptions {
  bare: boolean;
  orientation: Orientation;
  /** The parts of the profile that the link sets. If it sets no mode, the layout decides. */
  profile: Partial<BandwidthProfile>;
  /** Called when the host's picture cannot be decoded. */
  broken(): void;
}

/**
 * Shows a tile for each subscribed video track, in a grid or with one pinned. When there is no
 * picture, it shows the reason on the status panel.
 */
export class TileGrid extends Emitter<{ changed: [] }> {
  pointerTool: PointerTool | undefined;
  private readonly area = element("stage", HTMLElement);
  private readonly play = element("play", HTMLButtonElement);
  private readonly tiles = new Map<RemotePublication, Tile>();
  private readonly room: Room;
  private readonly panel: StatusPanel;
  private readonly toolbar: Toolbar;
  private readonly options: TileGridOptions;
  private pinned: Tile | undefined;
  private chosen: Tile | undefined;
  private orientation: Orientation;
  private keepVisible = false;
  /** The tracks that were unsubscribed to make room for one that is for this guest alone. */
  private readonly displaced = new Set<RemotePublication>();

  constructor(room: Room, panel: StatusPanel, toolbar: Toolbar, options: TileGridOptions) {
    super();
    this.orientation = options.orientation;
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
      "trackSubscriptionFailed",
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

  get shown(): Tile[] {
    return [...this.tiles.values()];
  }

  setPointerTool(pointerTool: PointerTool | undefined): void {
    const before = this.pointerTool;
    this.pointerTool = pointerTool;
    before?.cancel();
    this.area.classList.toggle("handled", pointerTool !== undefined);
    this.emit("changed");
  }

  /**
   * Rotates the pictures clockwise, as the guest sees them, by quarter turns. `mirror` flips them.
   */
  reorient(turns: number, mirror: boolean): void {
    const { orientation } = this;
    this.orientation = {
      turns: (orientation.turns + (orientation.mirrored ? 4 - turns : turns)) % 4,
      mirrored: orientation.mirrored !== mirror,
    };
    for (const tile of this.tiles.values()) {
      tile.zoomView.orient(this.orientation);
    }
    this.render();
  }

  /** Keeps the pictures coming while the tab is in the background, as a recording needs. */
  setKeepVisible(keep: boolean): void {
    if (keep !== this.keepVisible) {
      this.keepVisible = keep;
      this.render();
    }
  }

  /**
   * Unsubscribes from the other pictures while one is for this guest alone, so that a second screen
   * fills the device. The guest can still select them under "People and chat".
   */
  private preferOwnTrack(): void {
    const hasOwn = this.shown.some(({ publication }) => publication.info.audience);
    for (const { publication } of hasOwn ? this.shown : []) {
      if (!publication.info.audience && !this.displaced.has(publication)) {
        this.displaced.add(publication);
        publication.unsubscribe();
      }
    }
    for (const publication of hasOwn ? [] : this.displaced) {
      this.displaced.delete(publication);
      publication.subscribe();
    }
  }

  private add(publication: RemotePublication, track: RemoteTrack): void {
    if (publication.kind !== "video") {
      return;
    }
    const tile = new Tile(publication, track, {
      changed: () => this.render(),
      laidOut: (from) => {
        if (from === this.active) {
          this.toolbar.showViewport(from.zoomView.viewport);
        }
        this.emit("changed");
      },
      chosen: (from) => {
        this.chosen = from;
        this.render();
      },
      pinned: (from) => this.pin(from === this.pinned ? undefined : from),
      broken: () =>
        publication.participant.id === "host"
          ? this.options.broken()
          : track.endpoint?.fail("The picture cannot be decoded."),
    });
    if (!this.options.bare) {
      tile.zoomView.enableGestures(publication.id, () => this.pointerTool);
    }
    this.tiles.set(publication, tile);
    this.area.append(tile.element);
    tile.zoomView.orient(this.orientation);
    this.preferOwnTrack();
    this.render();
  }

  /** Removes a track's tile. When the session ends, the tiles stay and the panel covers them. */
  private remove(publication: RemotePublication): void {
    const tile = this.tiles.get(publication);
    if (tile && this.room.isConnected) {
      tile.remove();
      this.tiles.delete(publication);
      this.preferOwnTrack();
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
      tile.picture?.setVisible(!document.hidden || this.keepVisible);
      tile.track.setVisible(document.visibilityState === "visible" || this.keepVisible);
    }
    setPressed(element("mirror", HTMLButtonElement), this.orientation.mirrored);
    this.emit("changed");
    area.dataset.layout = tiles.length < 2 ? "single" : this.pinned ? "pinned" : "grid";
    const columns = bestColumns(tiles.length, area.clientWidth, area.clientHeight);
    area.style.setProperty("--columns", String(columns));
    tiles.forEach((tile, i) => {
      tile.element.classList.toggle(
        "leftmost",
        this.pinned ? tile === this.pinned : i % columns === 0,
      );
    });
    area.style.setProperty("--others", String(Math.max(1, tiles.length - 1)));
    this.play.hidden = !tiles.some(({ isBlocked }) => isBlocked);
    if (active?.fidelity) {
      this.toolbar.showFidelity(active.fidelity);
      this.toolbar.showViewport(active.zoomView.viewport);
    }
    const blankReason = active?.blankReason;
    if (tiles.length > 1 || (active && (!blankReason || blankReason === "switchedOff"))) {
      if (this.panel.hide()) {
        this.toolbar.wake();
      }
    } else if (blankReason && blankReason !== "switchedOff") {
      this.panel.show(blankReason);
    } else {
      const pictures = this.room.publications.filter(({ kind }) => kind === "video");
      if (!this.room.hasWebRtc && pictures.some(({ hasFailed }) => hasFailed)) {
        this.panel.show("noWebRtc");
      } else {
        this.panel.show(pictures.length > 0 ? "unsubscribed" : "sourceEnded");
      }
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
