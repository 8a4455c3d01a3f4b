import type { Fidelity } from "../picture/picture.ts";
import { element, setPressed } from "./elements.ts";
import { FIDELITIES } from "./texts.ts";
import type { Viewport } from "./viewport.ts";
import type { ZoomView } from "./zoom-view.ts";

const IDLE_MS = 3000;
const KEY_PAN = 120;

/** What the toolbar's buttons and keys act on. */
export interface ToolbarTarget {
  readonly active: { readonly zoomView: ZoomView } | undefined;
  reorient(turns: number, mirror: boolean): void;
  setPointerTool(tool: undefined): void;
}

/** Runs the view controls and their shortcuts. The controls fade out while the guest is idle. */
export class Toolbar {
  private readonly bar = element("toolbar", HTMLElement);
  private readonly fit = element("fit", HTMLButtonElement);
  private readonly actual = element("actual", HTMLButtonElement);
  private readonly scale = element("scale", HTMLElement);
  private readonly fullScreen = element("full-screen", HTMLButtonElement);
  private readonly fidelity = element("fidelity", HTMLElement);
  private idleTimer: ReturnType<typeof setTimeout> | undefined;

  enable(grid: ToolbarTarget, leave: () => void): void {
    const view = (action: (viewport: Viewport) => void) => () =>
      grid.active?.zoomView.change(action);
    const pan = (x: number, y: number) =>
      view((viewport) => viewport.pan(x * KEY_PAN, y * KEY_PAN));
    const keys = {
      "0": view((viewport) => viewport.fit()),
      "1": view((viewport) => viewport.zoomTo(1)),
      "+": view((viewport) => viewport.step(1)),
      "=": view((viewport) => viewport.step(1)),
      "-": view((viewport) => viewport.step(-1)),
      f: toggleFullScreen,
      m: () => grid.reorient(0, true),
      r: () => grid.reorient(1, false),
      escape: () => grid.setPointerTool(undefined),
      arrowleft: pan(1, 0),
      arrowright: pan(-1, 0),
      arrowup: pan(0, 1),
      arrowdown: pan(0, -1),
    };
    this.fit.onclick = keys[0];
    element("mirror", HTMLButtonElement).onclick = keys.m;
    element("rotate", HTMLButtonElement).onclick = keys.r;
    this.actual.onclick = keys[1];
    element("zoom-in", HTMLButtonElement).onclick = keys["+"];
    element("zoom-out", HTMLButtonElement).onclick = keys["-"];
    element("leave", HTMLButtonElement).onclick = leave;
    this.fullScreen.onclick = toggleFullScreen;
    // An iPhone has no full screen for pages.
    this.fullScreen.hidden = !document.fullscreenEnabled;
    document.onfullscreenchange = () =>
      setPressed(this.fullScreen, document.fullscreenElement !== null);
    const byKey = new Map(Object.entries(keys));
    document.onkeydown = (event) => {
      const action = byKey.get(event.key.toLowerCase());
      const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
      if (action && plain && document.body.dataset.state === "live") {
        event.preventDefault();
        action();
      }
    };
    for (const type of ["pointermove", "pointerdown", "keydown"]) {
      document.addEventListener(type, () => this.wake());
    }
    this.bar.hidden = false;
  }

  wake(): void {
    document.body.classList.remove("idle");
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => document.body.classList.add("idle"), IDLE_MS);
  }

  showViewport({ isFitted, scale }: Viewport): void {
    setPressed(this.fit, isFitted);
    setPressed(this.actual, !isFitted && scale === 1);
    this.scale.textContent = `${Math.round(scale * 100)}%`;
  }

  showFidelity(fidelity: Fidelity): void {
    this.fidelity.dataset.fidelity = fidelity;
    this.fidelity.textContent = FIDELITIES[fidelity].label;
    this.fidelity.title = FIDELITIES[fidelity].hint;
  }
}

function toggleFullScreen(): void {
  if (document.fullscreenElement) {
    void document.exitFullscreen();
  } else if (document.fullscreenEnabled) {
    void document.documentElement.requestFullscreen();
  }
}
