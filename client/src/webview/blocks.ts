// The preview's blocks, and how a patch changes them.
import morphdom from "morphdom";
import type { PreviewPatch } from "../../../server/src/lsp/protocol";

export interface Block {
  element: HTMLElement;
  /** Its first and last source line, or -1. */
  first: number;
  last: number;
  /** Its file, in a paper of several. */
  uri?: string | undefined;
}

export class Blocks {
  /** Those that come from the file that the preview keeps in step with, in order. */
  placed: Block[] = [];
  /** Those that come from any file. */
  all: Block[] = [];
  private notes: PreviewPatch["notes"] = [];
  private elements = new Map<number, HTMLElement>();
  private images = new Map<string, string>();
  /** What the last patch that changed anything changed. */
  private changed: Element[] = [];

  constructor(private readonly container: HTMLElement) {}

  /** The footnote that is written on a line. It shows at the end of the page, far from its source's neighbours. */
  noteAt(line: number): HTMLElement | undefined {
    const note = this.notes.find(({ first, last }) => first <= line && line <= last);
    return (note && document.getElementById(note.id)) ?? undefined;
  }

  /** What was last changed in a block. A caption, say, shows above its table and is written below it. */
  changedIn({ element }: Block): Element[] {
    return this.changed.filter((changed) => element.contains(changed));
  }

  /** The height at which the file starts, which is not the page's top if other parts come before it. */
  get top(): number {
    const { element } = this.placed[0] ?? {};
    return element && element !== this.all[0].element ? element.getBoundingClientRect().top + scrollY : 0;
  }

  apply(patch: PreviewPatch): void {
    const observer = new MutationObserver(() => undefined);
    observer.observe(this.container, { subtree: true, childList: true, characterData: true });
    this.update(patch);
    const changed = observer
      .takeRecords()
      .flatMap(({ target }) => (target instanceof Element ? target : (target.parentElement ?? [])));
    observer.disconnect();
    if (changed.length > 0) this.changed = changed;
  }

  private update({ keys, lines, parts, notes, html, images, imagesInUse }: PreviewPatch): void {
    this.notes = notes;
    this.images = new Map(imagesInUse.map((source) => [source, images[source] ?? this.images.get(source) ?? ""]));
    const kept = new Set(keys);
    const leaving = new Set(
      [...this.elements].flatMap(([key, element]) => (kept.has(key) && !(key in html) ? [] : element)),
    );
    const elements = new Map<number, HTMLElement>();
    let next = this.container.firstElementChild as HTMLElement | null;

    for (const key of keys) {
      let element = key in html ? undefined : this.elements.get(key);
      if (!element && next && leaving.delete(next)) element = morph(next, this.build(html[key]));
      element ??= this.build(html[key]);
      while (next && leaving.has(next)) next = next.nextElementSibling as HTMLElement | null;
      if (element === next) next = next.nextElementSibling as HTMLElement | null;
      else this.container.insertBefore(element, next);
      elements.set(key, element);
    }
    for (const element of leaving) element.remove();
    this.elements = elements;
    const withLines = (pairs: number[]): Block[] =>
      [...elements.values()]
        .map((element, index) => ({
          element,
          first: pairs[index * 2],
          last: pairs[index * 2 + 1],
          uri: parts?.uris[parts.files[index]],
        }))
        .filter(({ first }) => first >= 0);
    this.placed = withLines(lines);
    this.all = parts ? withLines(parts.lines) : this.placed;
  }

  /** Built in a template, where nothing loads until the images have their real sources. */
  private build(html: string): HTMLElement {
    const template = document.createElement("template");
    template.innerHTML = '<div class="block"></div>';
    const block = template.content.firstElementChild as HTMLElement;
    block.innerHTML = html;
    const counts = new Map<string, number>();
    for (const drawn of block.querySelectorAll<HTMLElement>("img, .katex")) {
      const identity = drawn.getAttribute("src") ?? drawn.querySelector("annotation")?.textContent ?? "";
      counts.set(identity, (counts.get(identity) ?? 0) + 1);
      drawn.dataset.key = `${counts.get(identity)} ${identity.slice(0, 2000)}`;
      const data = this.images.get(identity);
      if (data && drawn.tagName === "IMG") drawn.setAttribute("src", data);
    }
    return block;
  }
}

/** Changes a block in place, so that its images and formulas keep their elements and are not drawn again. */
function morph(old: HTMLElement, fresh: HTMLElement): HTMLElement {
  morphdom(old, fresh, {
    childrenOnly: true,
    getNodeKey: (node) => (node as HTMLElement).dataset?.key,
    onBeforeElUpdated(from, to) {
      if (from.tagName === "DETAILS") to.toggleAttribute("open", from.hasAttribute("open"));
      return !from.isEqualNode(to);
    },
  });
  return old;
}
