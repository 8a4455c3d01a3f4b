/** Returns the element with this id. Throws if it is missing or of another class. */
export function element<T extends HTMLElement>(id: string, kind: new () => T): T {
  return findIn(document, `#${id}`, kind);
}

/** Returns the first match below `parent`. Throws if it is missing or of another class. */
export function findIn<T extends HTMLElement>(
  parent: ParentNode,
  selector: string,
  kind: new () => T,
): T {
  const found = parent.querySelector(selector);
  if (!(found instanceof kind)) {
    throw new Error(`The page lacks ${selector}.`);
  }
  return found;
}

export function fromTemplate(id: string): HTMLElement {
  return findIn(
    document.importNode(element(id, HTMLTemplateElement).content, true),
    "*",
    HTMLElement,
  );
}

export function setPressed(button: HTMLButtonElement, pressed: boolean): void {
  button.setAttribute("aria-pressed", String(pressed));
}

/** Older browsers lack `replaceChildren`. */
export function setChildren(parent: Element, ...children: (Node | string)[]): void {
  parent.textContent = "";
  parent.append(...children);
}

export function create(tag: string, text: string, ...children: Node[]): HTMLElement {
  const created = Object.assign(document.createElement(tag), { textContent: text, dir: "auto" });
  created.append(...children);
  return created;
}
