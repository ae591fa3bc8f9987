// CSL wants titles in sentence case, and capitalises them for the styles that ask. BibTeX has them the other way round.
import { textNode, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import { BRACES } from "../bibliography/fields";
import type { KeptNodes } from "./runs";

/** Words of four letters or more that stay small in title case too. */
const MINOR =
  /^(?:about|above|across|after|against|along|among|around|before|behind|below|between|beyond|during|from|into|near|onto|over|than|that|their|through|towards?|under|upon|using|versus|with|within|without)$/;
/** The engine would capitalise these after a comma. */
const SMALL = /^(?:an?|and|at|but|by|for|from|in|n?or|of|on|the|to|with)$/;
const WORD = /[\p{L}\p{M}\p{N}'’\u{e0002}\u{e0003}]+/gu;

/**
 * `nodes` are those of `Fields.withBraces`. A word in braces keeps its case, as does one like `iPhone`. So does a title
 * that is in sentence case already, whose capitals are names.
 */
export function titleText(nodes: Node[], kept: KeptNodes, mayLower: boolean): string {
  const unbraced = wordsOf(nodes.filter(({ kind }) => kind === "text")).replace(/\u{e0002}[^\u{e0003}]*/gu, "");
  const count = (pattern: RegExp): number => unbraced.match(pattern)?.filter((word) => !MINOR.test(word)).length ?? 0;
  const isTitleCase = count(/(?<=\s)\p{Lu}\p{Ll}{2,}/gu) >= 3 * count(/(?<=\s)\p{Ll}{4,}/gu);
  let isBraced = false;
  let before = "";
  const cased = (word: string, after: string): string => {
    const opensSentence = /(?:^|(?:[:?!]|\p{L}{4}\.)\s)[\s“‘"([]*$/u.test(after);
    const isFixed =
      isBraced || word.includes(BRACES[0]) || /.\p{Lu}/u.test(word) || (after.endsWith(", ") && SMALL.test(word));
    isBraced = word.lastIndexOf(BRACES[0]) > word.lastIndexOf(BRACES[1]) || (isBraced && !word.includes(BRACES[1]));
    const bare = word.replace(/[\u{e0002}\u{e0003}]/gu, "");
    if (isFixed) return bare && kept.keep([textNode(bare)]);
    // A title may open with a name in small letters, such as a program's.
    if (opensSentence) return mayLower && after !== "" ? bare.replace(/^./u, (letter) => letter.toUpperCase()) : bare;
    return mayLower && isTitleCase && /^(?:\p{Lu}\p{Ll}[\p{Ll}\p{M}'’]*|A)$/u.test(bare) ? bare.toLowerCase() : bare;
  };
  return nodes
    .map((node) => {
      const start = before;
      before += wordsOf([node]);
      if (node.kind !== "text") return kept.keep([node]);
      return node.text.replace(WORD, (word, at) => cased(word, (start + node.text.slice(0, at)).slice(-12)));
    })
    .join("");
}
