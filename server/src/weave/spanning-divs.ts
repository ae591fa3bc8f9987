// Puts the passages that a div spans inside it, for any writer.
import type { Passage, Prose } from "../compose/types";
import type { Continuation, Node } from "../markdown/types";
import { isOpenDiv } from "../paper/spanning-divs";
import { withTail } from "./placement";

/** `write` is given the passages inside a div, and the one that opens it, when the writer comes to them. */
export function withDivsClosed(passages: Passage[], write: (inside: Passage[], opening: Prose) => string): Passage[] {
  const result: Passage[] = [];
  for (const passage of passages) {
    const closes = passage.kind === "prose" ? passage.closes : undefined;
    const index = closes
      ? result.findLastIndex(
          (other) => other.kind === "prose" && other.doc === closes.doc && other.block.start === closes.block.start,
        )
      : -1;
    const opening = result[index];
    if (opening?.kind !== "prose" || passage.kind !== "prose") {
      result.push(passage);
      continue;
    }
    const spanned = result.splice(index + 1);
    const inside = spanned.filter(({ kind }) => kind === "prose" || kind === "listing");
    const continuation: Continuation = {
      kind: "continuation",
      start: 0,
      end: 0,
      write: (tail) => write(tail ? endingWith(inside, tail, passage) : inside, opening),
    };
    result[index] = { ...withNodes(opening, continued(opening.block.body.nodes, continuation)), closedBy: passage };
    result.push(...spanned.filter((other) => !inside.includes(other)));
  }
  return result;
}

const withNodes = (prose: Prose, nodes: Node[]): Prose => ({
  ...prose,
  block: { ...prose.block, body: { ...prose.block.body, nodes, isPortable: false } },
});

/** Closes the innermost div that is still open. */
function continued(nodes: readonly Node[], continuation: Continuation): Node[] {
  const div = nodes.at(-1);
  if (!isOpenDiv(div)) return [...nodes, continuation];
  const isOpen = isOpenDiv(div.content.at(-1));
  return nodes.with(-1, { ...div, isOpen, content: continued(div.content, continuation) });
}

/** After a listing, the tail stands where the div's closing line did. */
function endingWith(inside: Passage[], tail: Node, closing: Prose): Passage[] {
  const last = inside.at(-1);
  if (last?.kind === "prose") return inside.with(-1, withNodes(last, withTail(last.block.body.nodes, tail)));
  return [...inside, withNodes(closing, withTail([], tail))];
}
