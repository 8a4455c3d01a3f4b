// Loads the viewer only in browsers that can run it. In the others, the page keeps its initial
// text, which names the oldest browsers that work. They are also the targets in build.ts.
if (
  ["BigInt", "WebSocket", "ResizeObserver", "queueMicrotask", "CSS"].every(
    Object.prototype.hasOwnProperty,
    window,
  ) &&
  // These three came last: to Safari 15, Firefox 78 and Chrome 79.
  "setBigUint64" in DataView.prototype &&
  "ListFormat" in Intl &&
  CSS.supports("width", "min(1px, 2px)")
) {
  document.documentElement.className = "capable";
  document.head.appendChild(document.createElement("script")).src = "viewer.js";
}
