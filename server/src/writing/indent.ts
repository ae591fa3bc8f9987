// Tab and Shift+Tab in docs. They move the text, and leave the comment markers where they are.
import { docLineAt, indentOf, isBlank } from "./doc-line";
import { Draft } from "./draft";
import { endOfItem, indentItem, itemAt, outdentItem } from "./lists";
import { isProse, regionAt } from "./region";
import { type Change, type Editing, linesIn } from "./types";

export const indent = (editing: Editing): Change[] => shift(editing, true);
export const outdent = (editing: Editing): Change[] => shift(editing, false);

/** Outside a paper, Tab before a comment's marker is meant for the comment itself. */
export function movesText({ source, selections: [{ start }], isPaper }: Editing): boolean {
  const doc = docLineAt(source, start.line);
  return doc !== undefined && (isPaper || start.character >= doc.margin.trimEnd().length);
}

function shift({ source, selections }: Editing, isInward: boolean): Change[] {
  const draft = new Draft(source);
  let movedUpTo = 0;
  for (const selection of selections) {
    const region = regionAt(source, selection.start.line);
    const width = region.kind === "yaml" || region.kind === "yamlText" ? 2 : 4;
    for (const line of linesIn(selection)) {
      const doc = docLineAt(draft.source, line);
      if (!doc || line < movedUpTo) continue;
      const item = isProse(region) ? itemAt(draft, line) : undefined;
      const blanks = indentOf(doc.text).length;
      const column = selection.start.character - doc.margin.length;
      movedUpTo = item ? endOfItem(draft, item) : line + 1;

      if (item) (isInward ? indentItem : outdentItem)(draft, item);
      else if (!isInward) draft.setPrefix(line, Math.min(blanks, blanks % width || width), "");
      else if (selection.start.line < selection.end.line)
        draft.setPrefix(line, 0, isBlank(doc.text) ? "" : " ".repeat(width));
      else if (column <= blanks) draft.setPrefix(line, 0, " ".repeat(width - (blanks % width)));
      else {
        draft.add({ range: selection, text: " ".repeat(width - (column % width)) });
        movedUpTo = line;
      }
    }
  }
  return draft.changes();
}
