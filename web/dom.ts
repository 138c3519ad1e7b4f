/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/** Making and finding elements. A string child is always text, never markup. */

type Tag = keyof HTMLElementTagNameMap;

export function element<T extends Tag>(
  tag: T,
  properties: Partial<HTMLElementTagNameMap[T]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[T] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function byId(id: string): HTMLElement;
export function byId<T extends Tag>(id: string, tag: T): HTMLElementTagNameMap[T];
export function byId(id: string, tag = ""): HTMLElement {
  const found = document.querySelector<HTMLElement>(`${tag}#${id}`);
  if (!found) throw new Error(`The page has no ${tag}#${id}`);
  return found;
}

/** Replaces a menu's options, given as value and label. The choice stays if it is still there. */
export function setOptions(select: HTMLSelectElement, options: (readonly [string, string])[]): void {
  const chosen = select.value;
  select.replaceChildren(...options.map(([value, label]) => new Option(label, value, false, value === chosen)));
}

/** Also calls `action` for Ctrl+Enter, since Enter alone is a new line in an editor. */
export function onSubmit(form: HTMLFormElement, action: () => void): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    action();
  });
}

export function saveFile(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A part of a horizontal map, from `start` to `start + size` of `total`. A narrow one has no room for its label. */
export function mapPart(start: number, size: number, total: number, label: string, title: string): HTMLElement {
  const part = element("span", { title }, size > total / 12 ? label : "");
  part.style.left = `${100 * start / total}%`;
  part.style.width = `${100 * size / total}%`;
  return part;
}

/** One entry of a `.facts` list: a label, its value, and remarks below it. */
export function fact(label: string, value: string, ...remarks: string[]): HTMLElement {
  const lines = remarks.map((remark) => element("dd", { className: "quiet" }, remark));
  return element("div", {}, element("dt", {}, label), element("dd", {}, value), ...lines);
}
