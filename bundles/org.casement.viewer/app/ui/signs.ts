import { create, element } from "./elements.ts";

/** Shows a few words over the picture, also in the bare view, until an empty text takes them away. */
export function showSign(kind: "recording" | "control" | "server", text: string): void {
  const sign =
    document.getElementById(`sign-${kind}`) ??
    element("signs", HTMLElement).appendChild(
      Object.assign(create("p", ""), { id: `sign-${kind}` }),
    );
  if (sign.textContent !== text) {
    sign.textContent = text;
  }
}
