// Loads the viewer only where it can run. The page says "too old" until the viewer takes over.
if (
  ["BigInt", "RTCPeerConnection", "WebAssembly", "WebSocket", "ResizeObserver"].every(
    Object.prototype.hasOwnProperty,
    window,
  )
) {
  document.documentElement.className = "capable";
  document.head.appendChild(document.createElement("script")).src = "viewer.js";
}
