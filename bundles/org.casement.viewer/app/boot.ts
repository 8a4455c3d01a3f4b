// Loads the viewer only in browsers that can run it. In the others, the page keeps its initial
// text, which says that the browser is too old.
if (
  ["BigInt", "RTCPeerConnection", "WebAssembly", "WebSocket", "ResizeObserver"].every(
    Object.prototype.hasOwnProperty,
    window,
  )
) {
  document.documentElement.className = "capable";
  document.head.appendChild(document.createElement("script")).src = "viewer.js";
}
