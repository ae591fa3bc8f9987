// Vets the TeX that an author typed, which goes into the output only if every command in it is known to be harmless.

import { expandMacros, type MacroLookup, withoutDefinitions } from "../../markdown/tex/macro-expansion";
import { standInFor } from "../../markdown/tex/math-stand-ins";
import { TexSource, texTokens } from "../../markdown/tex/tex-source";
import { ACCENTS } from "../../markdown/tex/text-symbols";
import type { SourceFile } from "../../model/types";
import { macroAt, macrosOf } from "../../paper/macros";
import type { LatexBuilder } from "./builder";
import { isFreeName, MATH_COMMANDS, MATH_ENVIRONMENTS, RAW_COMMANDS, RAW_ENVIRONMENTS } from "./known-commands";
import { latexStandInFor } from "./stand-ins";
import { visible } from "./syntax";

/** Either the TeX to write, or the piece of it that may not be written. */
export type Vetted = { tex: string; culprit?: undefined } | { tex?: undefined; culprit: string };

/** A macro that shapes a formula, or defines another, cannot be left for LaTeX to expand. */
const STRUCTURE = /\\(?:begin|end|label|tag|nonumber|notag|ref|eqref|hline)\b|\\\\|&/;

/**
 * Macros stay as typed, and are defined in the preamble, wherever LaTeX would read them as we do. The others are
 * expanded. `mend` changes what LaTeX spells in another way. `offset` is where the TeX ends in its file.
 */
export function vetted(
  builder: LatexBuilder,
  written: string,
  { file, offset }: { file: SourceFile; offset: number },
  mend: (tex: string) => string,
  isRaw = false,
): Vetted {
  const lookUp: MacroLookup = (name) =>
    macroAt(file, name, offset)?.mark ??
    (MATH_COMMANDS.has(name) || (isRaw && RAW_COMMANDS.has(name))
      ? undefined
      : (latexStandInFor(name) ?? standInFor(name)));
  const definitions = new Map<string, string | undefined>();

  const definitionOf = (name: string): string | undefined => {
    if (definitions.has(name)) return definitions.get(name);
    definitions.set(name, undefined);
    const macro = lookUp(name);
    if (!macro || !isFreeName(name) || (macrosOf(file).get(name)?.length ?? 0) > 1) return undefined;
    const { parameterCount, fallback } = macro;
    const [body, option] = [macro.body, fallback ?? ""].map((part) => checked(part, parameterCount).tex);
    if (body === undefined || option === undefined || STRUCTURE.test(body)) return undefined;
    const parameters =
      (parameterCount > 0 ? `[${parameterCount}]` : "") + (fallback === undefined ? "" : `[{${option}}]`);
    definitions.set(name, `\\newcommand{\\${name}}${parameters}{${body}}`);
    return definitions.get(name);
  };

  const checked = (source: string, parameterCount: number): Vetted => {
    const typed = withoutComments(withoutDefinitions(visible(source)));
    // We give a script all that its macro becomes, and allow a star after any macro. LaTeX does neither.
    const apart = new Set([...typed.matchAll(/[_^]\s*\\([a-zA-Z]+)|\\([a-zA-Z]+)\*/g)].map(([, a, b]) => a ?? b));
    const expanded = expandMacros(typed, (name) => (!apart.has(name) && definitionOf(name) ? undefined : lookUp(name)));
    if (expanded === undefined) return { culprit: typed };
    const tex = mend(withoutComments(expanded));
    const culprit = culpritIn(tex, parameterCount, isRaw, (name) => definitions.get(name) !== undefined);
    return culprit === undefined ? { tex } : { culprit };
  };

  const result = checked(written, 0);
  if (result.tex !== undefined)
    for (const [name, definition] of definitions) if (definition) builder.macros.set(name, definition);
  return result;
}

function withoutComments(tex: string): string {
  return tex.replace(/\\[^a-zA-Z]|%.*(?:\n[ \t]*)?/g, (match) =>
    match[0] === "\\" ? match : match.includes("\n") ? "\n" : "",
  );
}

function culpritIn(
  tex: string,
  parameterCount: number,
  isRaw: boolean,
  isMacro: (name: string) => boolean,
): string | undefined {
  const source = new TexSource(tex);
  const isCommand = (name: string): boolean =>
    MATH_COMMANDS.has(name) ||
    isMacro(name) ||
    /^(?:ref|eqref|sout)$/.test(name) ||
    (isRaw && (RAW_COMMANDS.has(name) || ACCENTS.has(name)));
  let depth = 0;
  for (const { text: token, environment, command, start: index } of texTokens(tex)) {
    if (token === "{" && !source.braces(index)) return token;
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    const isKnown =
      environment !== undefined
        ? MATH_ENVIRONMENTS.has(environment) || (isRaw && RAW_ENVIRONMENTS.has(environment))
        : command !== undefined && /[a-z]/i.test(command)
          ? isCommand(command)
          : token === "#"
            ? /[1-9]/.test(tex[index + 1] ?? "") && Number(tex[index + 1]) <= parameterCount
            : /^(?:[{}%]|\\[-\s!"#$%&'(),./:;=>@\\^_`{|}~])$/.test(token) || (isRaw && /^\\[[\]]$/.test(token));
    if (!isKnown || depth < 0) return token;
  }
  return undefined;
}
