// The TeX macros of a paper or a file. One that is defined anywhere in it is known in all of it.
import { mayDefineMacros } from "../markdown/tex/macro-expansion";
import type { MacroMark } from "../markdown/types";
import { marksIn, marksOf, sourceSpanOf } from "../model/mapped-doc";
import type { Located, Paper, SourceFile } from "../model/types";
import { groupBy, remembered } from "../text/collections";
import { lastAtOrBefore } from "../text/span";

/** Each name's definitions, in source order. */
export type Macros = ReadonlyMap<string, Located<MacroMark>[]>;

const known = new WeakMap<SourceFile | Paper, Macros>();

export function macrosOf(file: SourceFile): Macros {
  const { paper } = file;
  return remembered(known, paper ?? file, () => {
    if (!(paper?.files ?? [file]).some(({ text }) => mayDefineMacros(text))) return new Map();
    const marks = paper ? [...marksIn(paper.main.head.headerIncludes), ...marksOf(paper.blocks)] : file.marks();
    const commands = marks.filter(
      (at): at is Located<MacroMark> => at.mark.kind === "macro" && at.mark.defines === "command",
    );
    return groupBy(commands, ({ mark }) => mark.name.text);
  });
}

/** The last definition that starts before `offset`, or else the first. */
export function macroAt(file: SourceFile, name: string, offset: number): Located<MacroMark> | undefined {
  const definitions = macrosOf(file).get(name);
  if (!definitions || definitions.length === 1) return definitions?.[0];
  const positionOf = (within: SourceFile, at: number): number => file.paper?.positionOf(within, at) ?? at;
  const position = positionOf(file, offset) - 1;
  const index = lastAtOrBefore(definitions, position, (at) => positionOf(at.doc.file, sourceSpanOf(at).start));
  return definitions[Math.max(0, index)];
}
