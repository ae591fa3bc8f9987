// Puts bold, italic or maths marks around the selection or the word, or takes them off.
import { docLineAt } from "./doc-line";
import { prefixOf } from "./prefix";
import { type Change, type Editing, isEmpty, type LineSource, linesIn, onLine, type Range, textIn } from "./types";

type Delimiter = "**" | "*" | "$";

const STARRED = /(?<![\\*])(\*{1,3})(?![\s*])((?:\\.|[^*\\])+)(\*{1,3})/g;
const FORMULA = /(?<![\\$])(\$)(?![\s$])((?:\\.|[^$\\])+)(\$)/g;
const pairsOf = (mark: Delimiter): RegExp => (mark === "$" ? FORMULA : STARRED);

export const toggleBold = (editing: Editing): Change[] => toggle(editing, "**");
export const toggleItalic = (editing: Editing): Change[] => toggle(editing, "*");
export const toggleMath = (editing: Editing): Change[] => toggle(editing, "$");

function toggle({ source, selections }: Editing, mark: Delimiter): Change[] {
  const changes = selections.flatMap((selection) =>
    isEmpty(selection)
      ? atCursor(source, selection, mark)
      : runsIn(source, selection).map((run) => aroundRun(source, run, mark)),
  );
  // Two cursors in one word make one change.
  return changes.filter(({ range: { start } }, index) => {
    const end = changes[index - 1]?.range.end;
    return !end || end.line < start.line || (end.line === start.line && end.character <= start.character);
  });
}

/** Of three stars, two are bold and one is italic. */
function holds(mark: Delimiter, count: number): boolean {
  return mark === "*" ? count % 2 === 1 : count >= mark.length;
}

const countAtStart = (text: string, mark: Delimiter): number =>
  [...`${text} `].findIndex((character) => character !== mark[0]);
const countAtEnd = (text: string, mark: Delimiter): number => countAtStart([...text].reverse().join(""), mark);

/** The words in a selection, cut where a paragraph, an item or a heading ends, since no mark reaches past that. */
function runsIn(source: LineSource, selection: Range): Range[] {
  const runs: Range[] = [];
  let isOpen = false;
  for (const line of linesIn(selection)) {
    const { margin = "", text = "" } = docLineAt(source, line) ?? {};
    const prefix = prefixOf(text);
    const hashes = /^#+ +/.exec(text.slice(prefix.length))?.[0] ?? "";
    const from = Math.max(
      margin.length + prefix.length + hashes.length,
      line === selection.start.line ? selection.start.character : 0,
    );
    const to = line === selection.end.line ? selection.end.character : undefined;
    const words = (margin + text).slice(from, to);
    const run = onLine(line, from + words.search(/\S/), from + words.trimEnd().length);
    if (words.trim() !== "") {
      if (isOpen && !prefix.marker && !hashes) runs[runs.length - 1].end = run.end;
      else runs.push(run);
    }
    isOpen = words.trim() !== "" && !hashes;
  }
  return runs;
}

function aroundRun(source: LineSource, run: Range, mark: Delimiter): Change {
  const { start, end } = run;
  const words = textIn(source, run);
  const before = countAtEnd((source(start.line) as string).slice(0, start.character), mark);
  const after = countAtStart((source(end.line) as string).slice(end.character), mark);
  if (holds(mark, Math.min(before, after))) {
    const range = {
      start: { ...start, character: start.character - mark.length },
      end: { ...end, character: end.character + mark.length },
    };
    return { range, text: words, select: [0, words.length] };
  }
  // Marks inside the selection would pair up with the new ones.
  const bare = words.replace(pairsOf(mark), (all, open: string, _, close: string) =>
    holds(mark, Math.min(open.length, close.length)) ? all.slice(mark.length, -mark.length) : all,
  );
  if (bare !== words && bare === words.slice(mark.length, -mark.length))
    return { range: run, text: bare, select: [0, bare.length] };
  return { range: run, text: mark + bare + mark, select: [mark.length, mark.length + bare.length] };
}

function atCursor(source: LineSource, { start: { line, character } }: Range, mark: Delimiter): Change[] {
  const doc = docLineAt(source, line);
  if (!doc || character < doc.margin.length) return [];
  const whole = doc.margin + doc.text;
  const change = (from: number, to: number, text: string, cursor: number): Change[] => {
    const at = Math.max(0, Math.min(text.length, cursor));
    return [{ range: onLine(line, from, to), text, select: [at, at] }];
  };

  const { length } = mark;
  const [before, after] = [countAtEnd(whole.slice(0, character), mark), countAtStart(whole.slice(character), mark)];
  if (before === after && holds(mark, before)) return change(character - length, character + length, "", 0);
  for (const { 0: all, 1: open, 3: close, index } of whole.matchAll(pairsOf(mark))) {
    const end = index + all.length;
    if (character < index || character > end || !holds(mark, Math.min(open.length, close.length))) continue;
    // At the end of the words, the same keys that began them go on after them.
    if (character === end - close.length) return change(character, end, close, close.length);
    return change(index, end, all.slice(length, -length), character - index - length);
  }
  const from = character - (/[\p{L}\p{N}_]*$/u.exec(whole.slice(0, character))?.[0].length ?? 0);
  const to = character + (/^[\p{L}\p{N}_]*/u.exec(whole.slice(character))?.[0].length ?? 0);
  return change(from, to, mark + whole.slice(from, to) + mark, character - from + length);
}
