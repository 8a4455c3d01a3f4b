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

/** Makes a toolbar's button. `outline` is the path of its icon, on a grid of 20 by 20. */
export function iconButton(id: string, label: string, outline: string): HTMLButtonElement {
  const svg = "http://www.w3.org/2000/svg";
  const icon = document.createElementNS(svg, "svg");
  icon.setAttribute("viewBox", "0 0 20 20");
  icon.setAttribute("aria-hidden", "true");
  icon.appendChild(document.createElementNS(svg, "path")).setAttribute("d", outline);
  const button = document.createElement("button");
  Object.assign(button, { id, type: "button", className: "tool", title: label });
  button.setAttribute("aria-label", label);
  button.append(icon);
  return button;
}
