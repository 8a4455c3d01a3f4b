import { create, element } from "./elements.ts";

/** Shows a few words over the picture, also in the bare view, until an empty text takes them away. */
export function showIndicator(kind: "recording" | "control" | "server", text: string): void {
  const indicator =
    document.getElementById(`sign-${kind}`) ??
    element("signs", HTMLElement).appendChild(
      Object.assign(create("p", ""), { id: `sign-${kind}` }),
    );
  if (indicator.textContent !== text) {
    indicator.textContent = text;
  }
}
