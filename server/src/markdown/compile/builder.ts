// Collects one block's nodes and marks.
import type { Span } from "../../text/span";
import type { Mark, Node, ProblemMark, TreeMark } from "../types";

export class Builder {
  readonly marks: Mark[] = [];
  /** The list that is being filled. */
  nodes: Node[] = [];
  isPortable = true;
  private readonly outer: Node[][] = [];

  add(node: Node): void {
    this.nodes.push(node);
  }

  /** Adds a node that is also a mark. */
  mark<M extends TreeMark>(mark: M): M {
    this.nodes.push(mark);
    this.marks.push(mark);
    return mark;
  }

  /** Sends what follows into a new list, which `leave` gives. */
  enter(): void {
    this.outer.push(this.nodes);
    this.nodes = [];
  }

  leave(): Node[] {
    // A copy has no spare room, and these lists are kept.
    const content = this.nodes.slice();
    this.nodes = this.outer.pop() ?? [];
    return content;
  }

  collect(fill: () => void): Node[] {
    this.enter();
    fill();
    return this.leave();
  }

  problem(code: ProblemMark["code"], { start, end }: Span, message: string, fix?: ProblemMark["fix"]): void {
    this.marks.push({ kind: "problem", code, start, end, message, fix });
  }

  /** Reports something that we leave out, where nothing that a reader needs is lost. */
  advise({ start, end }: Span, message: string): void {
    this.marks.push({ kind: "problem", code: "unsupported", start, end, message, fix: undefined, isAdvice: true });
  }
}

/** Maps an offset in a token's content to its offset in the block. */
export type Locator = (offset: number) => number;

export function locateSpan(locate: Locator, { start, end }: Span): Span {
  return { start: locate(start), end: end > start ? locate(end - 1) + 1 : locate(start) };
}
