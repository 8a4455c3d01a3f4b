import { type Point, Viewport } from "./viewport.ts";

/** Lays the picture out, and turns drags, pinches and the wheel into zooming and panning. */
export class Stage {
  readonly viewport = new Viewport();
  private readonly area: HTMLElement;
  private readonly frame: HTMLElement;
  private readonly observer = new ResizeObserver(() => this.layOut());
  private ratioQuery: MediaQueryList | undefined;
  private readonly touches = new Map<number, Point>();
  private readonly onLayout: () => void;

  constructor(area: HTMLElement, frame: HTMLElement, onLayout: () => void) {
    this.area = area;
    this.frame = frame;
    this.onLayout = onLayout;
    this.observer.observe(area);
    this.watchPixelRatio();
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

  enableGestures(): void {
    const { area, touches } = this;
    area.onpointerdown = (event) => {
      area.setPointerCapture(event.pointerId);
      touches.set(event.pointerId, this.devicePoint(event));
    };
    area.onpointermove = (event) => this.drag(event.pointerId, this.devicePoint(event));
    area.onpointerup = area.onpointercancel = (event) => touches.delete(event.pointerId);
    area.ondblclick = (event) =>
      this.change((view) =>
        view.isFitted
          ? view.zoomTo(view.scale < 1 ? 1 : view.scale * 2, this.devicePoint(event))
          : view.fit(),
      );
    area.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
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
        // The other finger stands still for this event, so the pinch turns about it.
        view.zoomTo((view.scale * distance(to, other)) / distance(from, other), other);
      } else {
        view.pan(to.x - from.x, to.y - from.y);
      }
    });
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 20;
    this.change((view) => {
      if (event.ctrlKey) {
        const turn = Math.max(-30, Math.min(30, event.deltaY * unit));
        view.zoomTo(view.scale * Math.exp(-turn / 100), this.devicePoint(event));
      } else {
        view.pan(-event.deltaX * unit * devicePixelRatio, -event.deltaY * unit * devicePixelRatio);
      }
    });
  }

  private layOut(): void {
    const { viewport } = this;
    const ratio = devicePixelRatio;
    const room = this.area.getBoundingClientRect();
    viewport.setWindow({
      width: Math.max(1, Math.round(room.width * ratio)),
      height: Math.max(1, Math.round(room.height * ratio)),
    });
    const { x, y, width, height } = viewport.box;
    const { style } = this.frame;
    style.left = `${x / ratio}px`;
    style.top = `${y / ratio}px`;
    style.width = `${width / ratio}px`;
    style.height = `${height / ratio}px`;
    this.frame.classList.toggle("crisp", Number.isInteger(viewport.scale));
    this.area.classList.toggle(
      "pannable",
      x < 0 || y < 0 || width > room.width * ratio + 1 || height > room.height * ratio + 1,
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
