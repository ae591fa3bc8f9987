// Cuts a guide into its title, its opening and the rest.
import type { Block } from "../../markdown/types";
import type { Guide } from "../../model/types";

export interface GuideParts {
  /** That of the heading under which the guide's own headings stand. */
  level: number;
  /** Its first heading, if that is of the first level and has at most a logo or badges before it. */
  title: Block[];
  /** What comes before the next heading, short of any footnote, so that it can be shown alone. */
  opening: Block[];
  rest: Block[];
}

const has = (block: Block, kind: string): boolean => block.body.marks.some((mark) => mark.kind === kind);

export function partsOfGuide({ doc: { blocks } }: Guide): GuideParts {
  const first = blocks.findIndex((block) => !has(block, "image") || has(block, "heading"));
  const isTitled = blocks[first]?.body.marks.some((mark) => mark.kind === "heading" && mark.level === 1);
  const start = isTitled ? first + 1 : 0;
  const next = blocks.findIndex(
    (block, index) => index >= start && ["heading", "footnote", "footnoteCall"].some((kind) => has(block, kind)),
  );
  const end = next < 0 ? blocks.length : next;
  return {
    level: isTitled ? 0 : 1,
    title: blocks.slice(0, start),
    opening: blocks.slice(start, end),
    rest: blocks.slice(end),
  };
}
