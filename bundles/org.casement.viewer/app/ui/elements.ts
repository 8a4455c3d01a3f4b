/** The page's element with this id, which must be of this kind. */
export function element<T extends HTMLElement>(id: string, kind: new () => T): T {
  return part(document, `#${id}`, kind);
}

export function part<T extends HTMLElement>(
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
  return part(
    document.importNode(element(id, HTMLTemplateElement).content, true),
    "*",
    HTMLElement,
  );
}

export function press(button: HTMLButtonElement, pressed: boolean): void {
  button.setAttribute("aria-pressed", String(pressed));
}

export function create(tag: string, text: string, ...children: Node[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { textContent: text, dir: "auto" });
  made.append(...children);
  return made;
}
