/** Saves the content as a download, named after the current date and time. */
export function download(content: Blob, extension: string): void {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  const moment = local.toISOString().slice(0, 19).replace("T", " ").replace(/:/g, ".");
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), {
    href,
    download: `Casement ${moment}.${extension}`,
  }).click();
  // The URL must stay valid for a while, because the browser may first ask where to save.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
