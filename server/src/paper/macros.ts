// The TeX macros of a file. One that is defined anywhere in it is known in all of it.
import { mayDefineMacros } from "../markdown/tex/macro-expansion";
import type { MacroMark } from "../markdown/types";
import { marksIn, sourceSpanOf } from "../model/mapped-doc";
import type { Located, SourceFile } from "../model/types";
import { groupBy, remembered } from "../text/collections";
import { lastAtOrBefore } from "../text/span";

/** Each name's definitions, in source order. */
export type Macros = ReadonlyMap<string, Located<MacroMark>[]>;

const macrosByFile = new WeakMap<SourceFile, Macros>();

export function macrosOf(file: SourceFile): Macros {
  return remembered(macrosByFile, file, () => {
    if (!mayDefineMacros(file.text)) return new Map();
    const marks = marksIn([...(file.isPaper ? file.readPaper().headerIncludes : []), ...file.allDocs]);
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
  return definitions[
    Math.max(
      0,
      lastAtOrBefore(definitions, offset - 1, (at) => sourceSpanOf(at).start),
    )
  ];
}
