// Finding and making elements. Whatever is put into one is text, and never markup.

export type Content = (Node | string)[];

export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(`dustdoc.${id}`) as T;

export function element(tag: string, className: string, ...children: Content): HTMLElement {
  const created = Object.assign(document.createElement(tag), { className });
  created.append(...children);
  return created;
}

export const isInField = ({ target }: Event): boolean =>
  target instanceof Element && target.matches("input, select, textarea");
