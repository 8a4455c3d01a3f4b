import {
  cssMatrix,
  type Orientation,
  toBox,
  toPicture,
  turnedSize,
  UPRIGHT,
} from "./orientation.ts";
import type { PointerTool } from "./pointer-tool.ts";
import { type Point, type Size, Viewport } from "./viewport.ts";

/**
 * Positions one picture in its tile, and turns drags, pinches and the wheel into zooming and
 * panning.
 */
export class ZoomView {
  readonly viewport = new Viewport();
  private readonly area: HTMLElement;
  private readonly frame: HTMLElement;
  private readonly observer = new ResizeObserver(() => this.layOut());
  private ratioQuery: MediaQueryList | undefined;
  private readonly touches = new Map<number, Point>();
  private readonly onLayout: () => void;
  private picture: Size = { width: 1, height: 1 };
  private orientation = UPRIGHT;
  windowSize: Size = { width: 1, height: 1 };

  constructor(area: HTMLElement, frame: HTMLElement, onLayout: () => void) {
    this.area = area;
    this.frame = frame;
    this.onLayout = onLayout;
    this.observer.observe(area);
    this.watchPixelRatio();
  }

  /** The picture's size on the screen before any rotation, in device pixels. */
  get shownSize(): Size {
    return turnedSize(this.viewport.box, this.orientation);
  }

  stop(): void {
    this.observer.disconnect();
    if (this.ratioQuery) {
      this.ratioQuery.onchange = null;
    }
  }

  change(action: (viewport: Viewport) => void): void {
    action(this.viewport);
    this.layOut();
  }

  setPicture(size: Size): void {
    this.picture = size;
    this.layOut();
  }

  orient(orientation: Orientation): void {
    this.orientation = orientation;
    this.layOut();
  }

  /** Converts a point from fractions of the picture to device pixels. */
  toWindow(point: Point): Point {
    const { box } = this.viewport;
    const { x, y } = toBox(point, this.orientation);
    return { x: box.x + x * box.width, y: box.y + y * box.height };
  }

  enableGestures(track: string, tool: () => PointerTool | undefined): void {
    const { area, touches } = this;
    // After a second finger touches, the tool gets no pointer events until all fingers are lifted.
    let multiTouch = false;
    const singleTouchTool = () => (multiTouch ? undefined : tool());
    area.onpointerdown = (event) => {
      area.setPointerCapture(event.pointerId);
      multiTouch = touches.size > 0;
      touches.set(event.pointerId, this.devicePoint(event));
      if (multiTouch) {
        tool()?.cancel();
      }
      singleTouchTool()?.down(track, this.picturePointOf(event), event);
    };
    area.onpointermove = (event) => {
      const [from, to, activeTool] = [
        touches.get(event.pointerId),
        this.devicePoint(event),
        tool(),
      ];
      if (!activeTool || (multiTouch && !activeTool.scroll)) {
        this.drag(event.pointerId, to);
      } else if (!multiTouch) {
        activeTool.move(track, this.picturePointOf(event), event);
      } else if (from) {
        const divisor = devicePixelRatio * touches.size;
        activeTool.scroll?.(
          track,
          this.picturePointOf(event),
          { x: (from.x - to.x) / divisor, y: (from.y - to.y) / divisor },
          event,
        );
      }
      if (from) {
        touches.set(event.pointerId, to);
      }
    };
    area.onpointerup = area.onpointercancel = (event) => {
      touches.delete(event.pointerId);
      if (event.type === "pointerup") {
        singleTouchTool()?.up(track, this.picturePointOf(event), event);
      } else {
        tool()?.cancel();
      }
      multiTouch &&= touches.size > 0;
    };
    area.onpointerleave = ({ pointerType }) => pointerType === "touch" || tool()?.cancel();
    area.oncontextmenu = () => !tool();
    area.ondblclick = (event) =>
      tool() ||
      this.change((view) =>
        view.isFitted
          ? view.zoomTo(view.scale < 1 ? 1 : view.scale * 2, this.devicePoint(event))
          : view.fit(),
      );
    area.addEventListener("wheel", (event) => this.wheel(event, track, tool()), { passive: false });
  }

  /**
   * Returns where the event is, in fractions of the picture. It uses the middle of the device
   * pixel, which at any zoom lies inside the picture's pixel that is shown there.
   */
  private picturePointOf(event: MouseEvent): Point {
    const { box } = this.viewport;
    const { x, y } = this.devicePoint(event);
    return toPicture(
      {
        x: (Math.floor(x) + 0.5 - box.x) / box.width,
        y: (Math.floor(y) + 0.5 - box.y) / box.height,
      },
      this.orientation,
    );
  }

  private drag(pointer: number, to: Point): void {
    const from = this.touches.get(pointer);
    if (!from) {
      return;
    }
    const other = [...this.touches].find(([id]) => id !== pointer)?.[1];
    this.touches.set(pointer, to);
    this.change((view) => {
      if (other) {
        // An event moves only one finger, so the pinch zooms around the other.
        view.zoomTo((view.scale * distance(to, other)) / distance(from, other), other);
      } else {
        view.pan(to.x - from.x, to.y - from.y);
      }
    });
  }

  private wheel(event: WheelEvent, track: string, tool: PointerTool | undefined): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 20;
    if (tool?.scroll) {
      tool.scroll(
        track,
        this.picturePointOf(event),
        { x: event.deltaX * unit, y: event.deltaY * unit },
        event,
      );
      return;
    }
    this.change((view) => {
      if (event.ctrlKey) {
        const delta = Math.max(-30, Math.min(30, event.deltaY * unit));
        view.zoomTo(view.scale * Math.exp(-delta / 100), this.devicePoint(event));
      } else {
        view.pan(-event.deltaX * unit * devicePixelRatio, -event.deltaY * unit * devicePixelRatio);
      }
    });
  }

  private layOut(): void {
    const { viewport } = this;
    const ratio = devicePixelRatio;
    const bounds = this.area.getBoundingClientRect();
    this.windowSize = {
      width: Math.max(1, Math.round(bounds.width * ratio)),
      height: Math.max(1, Math.round(bounds.height * ratio)),
    };
    viewport.setWindow(this.windowSize);
    viewport.setPicture(turnedSize(this.picture, this.orientation));
    const { x, y, width, height } = viewport.box;
    const { style } = this.frame;
    style.left = `${x / ratio}px`;
    style.top = `${y / ratio}px`;
    const box = { width: width / ratio, height: height / ratio };
    const unturned = turnedSize(box, this.orientation);
    style.width = `${unturned.width}px`;
    style.height = `${unturned.height}px`;
    style.transform =
      this.orientation.turns || this.orientation.mirrored ? cssMatrix(box, this.orientation) : "";
    this.frame.classList.toggle("crisp", Number.isInteger(viewport.scale));
    this.area.classList.toggle(
      "pannable",
      x < 0 || y < 0 || width > bounds.width * ratio + 1 || height > bounds.height * ratio + 1,
    );
    this.onLayout();
  }

  /** Moving to another monitor can change the ratio and leave the window's size alone. */
  private watchPixelRatio(): void {
    this.ratioQuery = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    this.ratioQuery.onchange = () => {
      this.layOut();
      this.watchPixelRatio();
    };
  }

  private devicePoint({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.area.getBoundingClientRect();
    return { x: (clientX - left) * devicePixelRatio, y: (clientY - top) * devicePixelRatio };
  }
}

function distance(a: Point, b: Point): number {
  return Math.max(1, Math.hypot(a.x - b.x, a.y - b.y));
}
