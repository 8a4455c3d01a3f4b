import { type Fidelity, Picture } from "../picture/picture.ts";
import { PlainVideo } from "../picture/plain-video.ts";
import { ScaledPicture } from "../picture/scaled-picture.ts";
import type { RemotePublication } from "../room/remote-participant.ts";
import type { RemoteTrack } from "../room/remote-track.ts";
import { findIn, fromTemplate } from "./elements.ts";
import { PEOPLE, TILE_NOTES } from "./texts.ts";
import { ZoomView } from "./zoom-view.ts";

export interface TileListener {
  changed(): void;
  laidOut(tile: Tile): void;
  chosen(tile: Tile): void;
  pinned(tile: Tile): void;
  broken(tile: Tile): void;
}

/** Shows one subscribed video track in the grid, with its caption and pin button. */
export class Tile {
  readonly element = fromTemplate("tile");
  readonly publication: RemotePublication;
  readonly track: RemoteTrack;
  readonly zoomView: ZoomView;
  picture: Picture | PlainVideo | undefined;
  hasPicture = false;
  isBlocked = false;
  fidelity: Fidelity | undefined;
  readonly canvas = findIn(this.element, ".picture", HTMLCanvasElement);
  private readonly scaled = new ScaledPicture(
    this.canvas,
    findIn(this.element, ".scaled", HTMLCanvasElement),
  );
  private readonly cursor = findIn(this.element, ".cursor", HTMLCanvasElement);
  private readonly pin = findIn(this.element, ".pin", HTMLButtonElement);

  constructor(publication: RemotePublication, track: RemoteTrack, listener: TileListener) {
    this.publication = publication;
    this.track = track;
    this.element.dataset.track = publication.id;
    this.zoomView = new ZoomView(
      findIn(this.element, ".view", HTMLElement),
      findIn(this.element, ".frame", HTMLElement),
      () => {
        this.scaled.setSize(this.hasPicture ? this.zoomView.shownSize : undefined);
        listener.laidOut(this);
      },
    );
    const change = (fields: Partial<Tile>) => {
      Object.assign(this, fields);
      listener.changed();
    };

    const makePicture = () =>
      new (publication.info.videoOnly || track.isForwarded ? PlainVideo : Picture)(
        {
          canvas: this.canvas,
          scaled: this.scaled,
          cursor: this.cursor,
          video: findIn(this.element, "video", HTMLVideoElement),
        },
        {
          sized: (width, height) => {
            this.hasPicture = true;
            this.zoomView.setPicture({ width, height });
            listener.changed();
          },
          fidelity: (fidelity) => change({ fidelity }),
          playbackBlocked: (isBlocked) => change({ isBlocked }),
          broken: () => listener.broken(this),
        },
      );
    this.element.addEventListener("pointerdown", () => listener.chosen(this));
    this.pin.onclick = () => listener.pinned(this);
    track.attach(() => {
      this.picture = makePicture();
      return this.picture;
    });
  }

  /** Why the tile shows no picture, or undefined if it shows one. */
  get blankReason(): Exclude<keyof typeof TILE_NOTES, "interrupted"> | undefined {
    const { state } = this.publication;
    if (state === "paused" || state === "hidden") {
      return state;
    }
    if (this.track.isSwitchedOff) {
      return "switchedOff";
    }
    return this.hasPicture ? undefined : "starting";
  }

  /** Updates the tile's elements. The active tile is the one that the toolbar and keys act on. */
  render(active: boolean, pinned: boolean): void {
    const { element, publication, blankReason } = this;
    const title = `${publication.participant.name} · ${publication.name}`;
    findIn(element, ".caption", HTMLElement).textContent = title;
    findIn(element, ".note", HTMLElement).textContent = blankReason
      ? TILE_NOTES[blankReason]
      : this.track.isInterrupted && publication.participant.id !== "host"
        ? TILE_NOTES.interrupted
        : "";
    element.classList.toggle("interrupted", this.track.isInterrupted);
    element.classList.toggle("blank", blankReason !== undefined);
    element.classList.toggle("active", active);
    element.classList.toggle("pinned", pinned);
    this.canvas.setAttribute("aria-label", title);
    this.canvas.id = active ? "picture" : "";
    this.cursor.id = active ? "cursor" : "";
    this.pin.setAttribute("aria-pressed", String(pinned));
    this.pin.setAttribute("aria-label", PEOPLE.pin(title));
  }

  remove(): void {
    this.zoomView.stop();
    this.scaled.setSize(undefined);
    this.element.remove();
  }
}
