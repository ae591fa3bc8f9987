// Reads what an editor did to the text that it shows as keys, and presses them in the text that it should show.
import { lineStart, skipBlanks } from "../text/lines";
import { type Edit, touches } from "../text/span";
import { editsBetween, isInStep, offsetAfter, type Selection, spanOf, type TextBuffer } from "./buffer";
import { docLineAt, indentOf, isBlank, SLASHES } from "./doc-line";
import {
  autocorrect,
  type Cursor,
  deleteText,
  enterInCode,
  enterInDocs,
  type Keystroke,
  landing,
  typeText,
} from "./keys";
import { bracketBalance } from "./program";

/** The rules in language-configuration.json add the marker, unless the editor's colouring has fallen behind. */
const ENTER = /^\n[ \t]*(\/\/[/!] |\* )?$/;
/** Each cursor costs a copy of the text. So many come from a search, and not from writing prose. */
const MAX_CURSORS = 100;

/** Commands such as Insert Line Below press Enter somewhere else than at the cursor. */
export const opensDocLine = ({ start, end, text }: Edit): boolean =>
  start === end && ENTER.exec(text)?.[1] !== undefined;

/** One for each selection of `before`. Undefined if the edits are no key's, or are meant for the markers. */
export function keystrokesIn(
  before: TextBuffer,
  wanted: TextBuffer,
  edits: Edit[],
  after: readonly Selection[],
): Keystroke[] | undefined {
  if (after.length !== edits.length || edits.length > MAX_CURSORS) return undefined;
  const keys: Keystroke[] = [];
  for (const [index, selection] of before.selections.entries()) {
    const selected = spanOf(selection);
    const edit = edits.find((candidate) => touches(candidate, selected.start) && touches(candidate, selected.end));
    // A selection that is about to be corrected reaches into a margin by accident.
    const isAccident = selected.start < selected.end && !isInStep(before, wanted);
    if (!edit || (!isAccident && isForMarkers(before, edit, selection))) return undefined;
    const { start, end, text } = edit;
    const earlier = edits.slice(0, edits.indexOf(edit));
    const caret = after[index].active - offsetAfter(earlier, start);
    const isTyped =
      after[index].anchor === after[index].active && caret >= Math.min(1, text.length) && caret <= text.length;
    const isEnter = start === selected.start && (ENTER.test(text) || isBlank(text));
    if (!isTyped || (text.includes("\n") && !isEnter)) return undefined;
    keys.push({
      before: before.text.slice(start, selected.start),
      after: before.text.slice(selected.end, end),
      text,
      caret,
    });
  }
  return keys;
}

/** Whole lines, the whole text, a selected marker, and text that brings its own marker are left as they are. */
function isForMarkers(buffer: TextBuffer, edit: Edit, { anchor, active }: Selection): boolean {
  const { start, end } = buffer.rangeOf(edit);
  const margin = docLineAt(buffer.source, start.line)?.margin.length ?? 0;
  const isSelected = anchor !== active;
  const removesLines = edit.text === "" && edit.end - edit.start > 1 && end.line > start.line;
  if (removesLines && (!isSelected || (start.character === 0 && end.character === 0))) return true;
  if (isSelected && edit.start === 0 && edit.end === buffer.text.length) return true;
  if (isSelected && start.line === end.line && end.character <= margin) return true;
  return (
    SLASHES.test(edit.text) || (edit.text !== "" && start.character < margin && edit.start < Math.min(anchor, active))
  );
}

/** What earlier keys say about the next. */
export interface History {
  /** After `marker`, the writer has just spelt or removed one, and the next key is left as it is. */
  last?: "marker" | "space" | undefined;
  /** The writer has typed a marker that was already there, and so will type indentation too. */
  typesMargins?: boolean | undefined;
  /** The last key took the space after an empty line's marker. So does a save that trims, which should leave this. */
  ifTrimmed?: TextBuffer;
}

export function pressKeys(
  shown: TextBuffer,
  wanted: TextBuffer,
  keys: Keystroke[],
  { isPaper, history }: { isPaper: boolean; history: History },
): { buffer: TextBuffer; history: History; isCorrected: boolean } {
  let buffer = wanted;
  let isCorrected = false;
  const inOrder = [...wanted.selections.entries()].sort(([, a], [, b]) => a.active - b.active);
  for (const [index] of inOrder) {
    const key = keys[index] ?? keys[0];
    const cursor: Cursor = { buffer, index, isPaper };
    if (key.text.startsWith("\n")) {
      const isMisplaced = SLASHES.test(key.text.slice(1)) && shown.text !== wanted.text;
      const inDocs = ENTER.test(key.text) ? enterInDocs(cursor) : undefined;
      buffer = inDocs ?? (isMisplaced ? enterInCode(cursor) : asTyped(cursor, key));
    } else if (history.last === "marker") buffer = asTyped(cursor, key);
    else if (key.text === "") buffer = deleteText(cursor, key);
    else {
      buffer = typeText(cursor, history.typesMargins ? overIndentation(cursor, key, history) : key);
      const corrected = autocorrect({ ...cursor, buffer }, key.text);
      isCorrected ||= corrected !== undefined;
      buffer = corrected ?? buffer;
    }
  }
  const [{ text }] = keys;
  const spellsMarker = /^[/!]$/.test(text) && /^[ \t]*\/\/[/!]$/.test(lineBefore(buffer, 0));
  const last = spellsMarker ? "marker" : text === " " ? "space" : undefined;
  return {
    buffer,
    history: { last, typesMargins: history.typesMargins || (spellsMarker && isCorrected) },
    isCorrected,
  };
}

/** On an empty line of code, a first space replaces the editor's indentation, and a brace goes under its opener's line. */
function overIndentation({ buffer, index }: Cursor, key: Keystroke, { last }: History): Keystroke {
  const before = lineBefore(buffer, index);
  const line = buffer.lines.lineAt(buffer.selections[index].active);
  if (!isBlank(buffer.source(line) ?? "")) return key;
  if (key.text.trim() !== "}") return key.text === " " && last !== "space" ? { ...key, before } : key;
  let opener = line;
  for (let balance = 0; balance <= 0 && opener > 0; ) balance += bracketBalance(buffer.source(--opener) ?? "");
  const text = `${indentOf(buffer.source(opener) ?? "")}}`;
  return { before, after: "", text, caret: text.length };
}

function lineBefore({ text, selections }: TextBuffer, index: number): string {
  const { active } = selections[index];
  return text.slice(lineStart(text, active), active);
}

function asTyped({ buffer, index }: Cursor, { before, after, text, caret }: Keystroke): TextBuffer {
  const selected = spanOf(buffer.selections[index]);
  const start = Math.max(0, selected.start - before.length);
  const end = Math.min(buffer.text.length, selected.end + after.length);
  return buffer.edit([{ start, end, text }]).withCaret(index, start + caret);
}

/** The selections of `shown` have become `selections`. */
export function moveCursors(
  shown: TextBuffer,
  wanted: TextBuffer,
  selections: Selection[],
  { isByKey, isPaper }: { isByKey: boolean; isPaper: boolean },
): TextBuffer {
  const owed = shown.text === wanted.text ? [] : editsBetween(shown, wanted);
  const keepsCount = selections.length === shown.selections.length && selections.length === wanted.selections.length;
  return wanted.select(
    selections.map(({ anchor, active }, index) => {
      const isExtended = anchor !== active;
      if (!isByKey || !keepsCount || (isExtended && anchor !== shown.selections[index].anchor))
        return { anchor: offsetAfter(owed, anchor), active: offsetAfter(owed, active) };
      const same = isInStep(shown, wanted)
        ? active
        : (sameMove(shown, wanted, index, active) ?? offsetAfter(owed, active));
      const to = landing({ buffer: wanted, index, isPaper }, same);
      return { anchor: isExtended ? wanted.selections[index].anchor : to, active: to };
    }),
  );
}

/** Where the key that took a cursor of `shown` to `to` would take that of `wanted`, if the key can be told. */
function sameMove(shown: TextBuffer, wanted: TextBuffer, index: number, to: number): number | undefined {
  const [from, at] = [shown.selections[index].active, wanted.selections[index].active];
  if (Math.abs(to - from) === 1) return Math.max(0, Math.min(wanted.text.length, at + to - from));
  const [line, target, here] = [shown.lines.lineAt(from), shown.lines.positionAt(to), wanted.lines.positionAt(at)];
  if (Math.abs(target.line - line) === 1)
    return wanted.lines.offsetAt({ line: Math.max(0, here.line + target.line - line), character: here.character });
  if (target.line !== line) return undefined;
  if (to === shown.lines.endOf(line)) return wanted.lines.endOf(here.line);
  return to <= skipBlanks(shown.text, shown.lines.starts[line]) ? wanted.lines.starts[here.line] : undefined;
}
