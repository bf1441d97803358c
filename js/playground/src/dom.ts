/** Makes and finds elements. Strings always become text nodes, so nothing that a user types or names can be markup. */

type Attributes = Record<string, string | number>;
type Child = Node | string;

function filled<T extends Element>(made: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes: Attributes = {}, ...children: Child[]) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(tag: Tag, attributes: Attributes = {}, ...children: Child[]) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function byId<T extends Element = HTMLElement>(id: string): T {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`the page has no element "${id}"`);
  return found;
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(html("button", { type: "button" }, label), { onclick });
}

export function legendEntry(colour: string, name: string, detail: string): HTMLLIElement {
  return html("li", {}, html("i", { style: `background: ${colour}` }), html("span", {}, name), html("small", { title: detail }, detail));
}

/** Puts a message beside a point of the screen, on the side that has more room, or else at the top of its stage. */
export function showBubble(bubble: HTMLElement, message: string, at?: DOMPointReadOnly): void {
  // Setting the same text again would have a screen reader say it again.
  if (bubble.textContent !== message) bubble.textContent = message;
  if (!message || !bubble.parentElement) return;
  const stage = bubble.parentElement.getBoundingClientRect();
  const [x, y] = at ? [at.x - stage.x, at.y - stage.y] : [stage.width / 2, 0];
  const within = (value: number, most: number) => `${Math.max(0, Math.min(value, most))}px`;
  bubble.style.left = within(x - bubble.offsetWidth / 2, stage.width - bubble.offsetWidth);
  bubble.style.top = within(y < stage.height / 2 ? y + 24 : y - 24 - bubble.offsetHeight, stage.height - bubble.offsetHeight);
}

let noticeTimer: ReturnType<typeof setTimeout> | undefined;

/** Shows a line at the foot of the page, for long enough to read it. */
export function notify(message: string): void {
  byId("notice").textContent = message;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => byId("notice").replaceChildren(), 2000 + 60 * message.length);
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
