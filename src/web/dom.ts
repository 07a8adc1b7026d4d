/** A new element. Strings among its children are text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An element that index.html has. */
export const byId = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;

/** What a form holds, by the names of its fields. */
export const valuesOf = <Values>(form: HTMLFormElement): Values =>
  Object.fromEntries(new FormData(form)) as Values;
