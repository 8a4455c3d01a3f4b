import { create, element } from "./elements.ts";

/** Shows a short status text over the picture, even in the bare view. An empty text hides it. */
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
