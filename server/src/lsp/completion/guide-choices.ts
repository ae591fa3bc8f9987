// What can be written in a guide: the names of items. Paths and headings are left to the editor.
import type { Choices, DocContext } from "./choices";
import { itemChoices } from "./link-choices";

const OPEN_NAME = /(\]\(|(?<![\\!\w])\[`?|`)((?:\w+@)?(?:[\p{L}\p{N}_]+::)*[\p{L}\p{N}_]*)$/u;

/** Most brackets and backticks in Markdown have nothing to do with us, so they open no list by themselves. */
export function guideChoices(context: DocContext, line: string, trigger: string | undefined): Choices | undefined {
  const open = OPEN_NAME.exec(line);
  if (
    !open ||
    line
      .slice(0, open.index)
      .replace(/(`+)[^`]+\1/g, "")
      .includes("`")
  )
    return undefined;
  const [, opener, typed] = open;
  const isSurelyAnItem = opener === "[`" || /::|@/.test(typed);
  if (trigger !== undefined && !(isSurelyAnItem && "`:@".includes(trigger))) return undefined;
  const choices = itemChoices(context, typed);
  // A kind prefix belongs in a link, and not in a code span.
  return opener === "`" ? { ...choices, items: choices.items.filter(({ label }) => !label.endsWith("@")) } : choices;
}
