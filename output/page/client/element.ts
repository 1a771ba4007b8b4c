/** What an element can hold. A string is always text, never markup. `false`, `null` and `undefined` are left out. */
export type Content = Node | string | false | null | undefined;

/** Replaces what an element holds. */
export function fill(parent: Element, ...content: Content[]): void {
  parent.replaceChildren(...content.filter((part): part is Node | string => Boolean(part)));
}

/** Makes an element. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  fill(made, ...content);
  return made;
}

/** A message, with what it has between backticks as code. */
export function prose(message: string): Content[] {
  return message.split(/`([^`]+)`/).map((part, index) => index % 2 ? element("code", "", part) : part);
}

/** Makes a button. Its key names it from one drawing to the next, so that it can keep the focus. */
export function button(key: string, className: string, onClick: () => void, ...content: Content[]): HTMLButtonElement {
  const made = element("button", className, ...content);
  made.dataset.key = key;
  made.addEventListener("click", onClick);
  return made;
}

/** Makes content that is folded away under a label. It has a key, as a button does. */
export function folded(key: string, label: string, ...content: Content[]): HTMLDetailsElement {
  const summary = element("summary", "", label);
  summary.dataset.key = key;
  return element("details", "", summary, ...content);
}

/** A labelled value. */
export type Fact = [label: string, value: Content, className?: string];

/** Makes a list of labelled values, without those that are unknown. */
export function facts(className: string, ...pairs: Fact[]): HTMLElement {
  const items = pairs.map(([label, value, classes = ""]) =>
    value && element("div", classes, element("dt", "", label), element("dd", "", value))
  );
  return element("dl", className, ...items);
}

/** Makes a click anywhere in a card or a row do what its button does. */
export function clickable<Kind extends HTMLElement>(area: Kind): Kind {
  area.classList.add("clickable");
  area.addEventListener("click", ({ target }) => {
    // Selecting a serial number to copy it ends in a click too.
    if ((target as Element).closest("button") || !getSelection()?.isCollapsed) return;
    const opener = area.querySelector("button");
    opener?.focus({ preventScroll: true });
    opener?.click();
  });
  return area;
}

/** An element that the page's markup has. */
export function byId<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}
