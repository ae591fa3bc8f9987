// What can be written on a cell's `#|` lines.
import { CompletionItemKind } from "vscode-languageserver";
import { CELL_OPTIONS } from "../../evaluate/cell-options";
import { resultAt } from "../../evaluate/computations";
import { is } from "../../evaluate/run/values";
import type { CellMark } from "../../markdown/types";
import type { Located } from "../../model/types";
import { marksAt } from "../../resolve/occurrences";
import { lineStart } from "../../text/lines";
import { type Choices, type DocContext, markdown } from "./choices";
import { fileChoices } from "./link-choices";

const OPTION_LINE = /^[ \t>]*(?:#|\/\/)\| ?(?:([\w-]*)|([\w.-]+):(.*))$/;

/** Undefined where the cursor is in no option of a DPL cell. */
export function cellOptionChoices(context: DocContext, offset: number): Choices | undefined {
  const { doc } = context;
  const inText = doc.textOffset(offset) as number;
  const line = doc.text.slice(lineStart(doc.text, inText), inText);
  const [whole, key, name, value] = OPTION_LINE.exec(line) ?? [];
  const at = whole === undefined ? undefined : marksAt(doc.file, offset).find(({ mark }) => mark.kind === "cell");
  if (at?.mark.kind !== "cell") return undefined;
  const { options } = at.mark;
  if (key !== undefined) {
    const free = [...CELL_OPTIONS].filter(([label]) => label === key || !options.has(label));
    const items = free.map(([label, { docs }]) => ({
      label,
      insertText: `${line.endsWith("|") ? " " : ""}${label}: `,
      kind: CompletionItemKind.Property,
      documentation: markdown(docs),
    }));
    return { typed: key, items };
  }
  // Right after the colon, a space is still to come.
  if (value === "") return { typed: "", items: [] };
  if (name === "data") return fileChoices(context, value.trimStart(), (file) => /\.[ct]sv$/i.test(file));
  const isField = name === "error" || name === "group";
  const labels = isField ? emittedFields(context, { ...at, mark: at.mark }) : (CELL_OPTIONS.get(name)?.values ?? []);
  const kind = isField ? CompletionItemKind.Field : CompletionItemKind.EnumMember;
  return { typed: /[\p{L}\p{N}_]*$/u.exec(value)?.[0] ?? "", items: labels.map((label) => ({ label, kind })) };
}

/** Until the cell has run, the fields are guessed from its text. */
function emittedFields({ session }: DocContext, at: Located<CellMark>): string[] {
  const result = resultAt(session.workspace, at);
  const emitted = typeof result === "string" ? [] : result.emitted;
  const layouts = new Set(emitted.flatMap((value) => (is(value, "compound") ? value.layout : [])));
  const names = [...layouts].flatMap(({ fields }) => fields.map(({ name }) => name));
  const shapes = at.mark.code.code.replace(/\/\/.*/g, "").match(/\bshape\b[^{}]*\{[^{}]*/g) ?? [];
  return [...new Set(names.length > 0 ? names : shapes.join().match(/[\p{L}_][\p{L}\p{N}_]*(?= *:)/gu))];
}
