// Gathers a page's HTML as bytes, outside the heap. Typeset maths is many times the size of its source.
import type { Assets } from "../io/world";
import { detached } from "../text/reuse";
import { classListsIn, hasMath, mathStyles } from "./template";

const CHUNK_LENGTH = 2 ** 18;

export class PageBody {
  private readonly chunks: Buffer[] = [];
  private readonly mathClasses = new Set<string>();
  private pending = "";

  add(html: string): void {
    this.pending += html;
    if (this.pending.length >= CHUNK_LENGTH) this.flush();
  }

  finish(): Buffer[] {
    this.flush();
    return this.chunks;
  }

  /** What the finished page's maths needs, if it has any. */
  mathStyles(assets: Assets): string {
    return this.mathClasses.size > 0 ? mathStyles(assets, this.mathClasses) : "";
  }

  private flush(): void {
    const html = this.pending;
    this.pending = "";
    this.chunks.push(Buffer.from(html));
    for (const list of hasMath(html) ? classListsIn(html) : [])
      if (!this.mathClasses.has(list)) this.mathClasses.add(detached(list));
  }
}
