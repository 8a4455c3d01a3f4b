/** Hands the browser a file that is named after this moment. */
export function download(content: Blob, extension: string): void {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  const moment = local.toISOString().slice(0, 19).replace("T", " ").replace(/:/g, ".");
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), {
    href,
    download: `Casement ${moment}.${extension}`,
  }).click();
  // The browser may first ask where to save it.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
