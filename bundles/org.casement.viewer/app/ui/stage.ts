import { element } from "./elements.ts";
import { type Point, Viewport } from "./viewport.ts";

/** Lays the picture out, and turns drags, pinches and the wheel into zooming and panning. */
export class Stage {
  private readonly area = element("stage", HTMLElement);
  private readonly frame = element("frame", HTMLElement);
  private readonly viewport = new Viewport();
  private readonly touches = new Map<number, Point>();
  private readonly onLayout: (viewport: Viewport) => void;

  constructor(onLayout: (viewport: Viewport) => void) {
    this.onLayout = onLayout;
    new ResizeObserver(() => this.layOut()).observe(this.area);
    this.watchPixelRatio();
  }

  change(action: (viewport: Viewport) => void): void {
    action(this.viewport);
    this.layOut();
  }

  enableGestures(): void {
    const { area, touches } = this;
    area.onpointerdown = (event) => {
      area.setPointerCapture(event.pointerId);
      touches.set(event.pointerId, devicePoint(event));
    };
    area.onpointermove = (event) => this.drag(event.pointerId, devicePoint(event));
    area.onpointerup = area.onpointercancel = (event) => touches.delete(event.pointerId);
    area.ondblclick = (event) =>
      this.change((view) =>
        view.isFitted
          ? view.zoomTo(view.scale < 1 ? 1 : view.scale * 2, devicePoint(event))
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
        view.zoomTo(view.scale * Math.exp(-turn / 100), devicePoint(event));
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
    this.onLayout(viewport);
  }

  /** Moving to another monitor can change the ratio and leave the window's size alone. */
  private watchPixelRatio(): void {
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).onchange = () => {
      this.layOut();
      this.watchPixelRatio();
    };
  }
}

function devicePoint({ clientX, clientY }: MouseEvent): Point {
  return { x: clientX * devicePixelRatio, y: clientY * devicePixelRatio };
}

function distance(a: Point, b: Point): number {
  return Math.max(1, Math.hypot(a.x - b.x, a.y - b.y));
}
