// Runs the writing aids on text in which `‸` is a cursor and `«…»` a selection.
import { afterEnter } from "../../server/src/writing/enter";
import { applyTextEdits, dedent } from "./text";

export function editingOf(marked, isPaper = true) {
  const selections = [];
  const lines = dedent(marked)
    .replace(/\n$/, "")
    .split("\n")
    .map((text, line) => {
      let marks = 0;
      return text.replace(/[‸«»]/g, (mark, index) => {
        const position = { line, character: index - marks++ };
        if (mark === "»") selections.at(-1).end = position;
        else selections.push({ start: position, end: position });
        return "";
      });
    });
  return { text: lines.join("\n"), source: (line) => lines[line], selections, isPaper };
}

/** The text after some changes. It shows the selections that they ask for, and no others. */
export function changed(text, changes) {
  const shown = ({ text: written, select: [start, end] = [] }) =>
    start === undefined
      ? written
      : written.slice(0, start) + (start === end ? "‸" : `«${written.slice(start, end)}»`) + written.slice(end);
  return applyTextEdits(
    text,
    changes.map((change) => ({ range: change.range, newText: shown(change) })),
  );
}

export function run(command, marked, isPaper) {
  const editing = editingOf(marked, isPaper);
  return changed(editing.text, command(editing));
}

/** Presses Enter at every cursor, in an editor that adds nothing to the new line by itself. */
export function pressEnter(marked) {
  const { text, source, selections } = editingOf(dedent(marked).replaceAll("‸", "\n‸"));
  const breaks = selections.map(({ start: { line } }) => ({ line, carried: source(line).trim() }));
  return changed(text, afterEnter(source, breaks));
}

/** Types at the end of a text, with `\n` for Enter. */
export const typed = (keys) => keys.split("\n").reduce((text, line) => pressEnter(`${text}‸`) + line);
