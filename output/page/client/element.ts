/** What an element can hold. A string is always text, never markup. */
export type Content = Node | string;

/** Makes an element. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...content);
  return made;
}

/** Makes a button. */
export function button(className: string, onClick: () => void, ...content: Content[]): HTMLButtonElement {
  const made = element("button", className, ...content);
  made.addEventListener("click", onClick);
  return made;
}

/** An element that the page's markup has. */
export function byId<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}
