import { element, setChildren } from "./elements.ts";

const SHOWN_MS = 10_000;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Shows a sentence for a while, with a link if one can help. */
export function toast(sentence: string, link?: { label: string; href: string }): void {
  const box = element("toast", HTMLElement);
  box.textContent = sentence;
  if (link) {
    box.append(
      " ",
      Object.assign(document.createElement("a"), { textContent: link.label, href: link.href }),
    );
  }
  clearTimeout(timer);
  timer = setTimeout(dismissToast, SHOWN_MS);
}

export function dismissToast(): void {
  setChildren(element("toast", HTMLElement));
}
