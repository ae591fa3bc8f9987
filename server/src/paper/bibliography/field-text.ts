// Turns the TeX or Markdown of one field into nodes, mending first what reference managers and publishers leave in it.

import { parseMarkdown, parseTex } from "../../markdown/parse";
import { expandMacros, type MacroLookup } from "../../markdown/tex/macro-expansion";
import { standInFor } from "../../markdown/tex/math-stand-ins";
import { childrenOf, hyperlinkNode, styledNode, textNode, trimmedNodes, wordsOf } from "../../markdown/tree-helpers";
import type { Macro, Node } from "../../markdown/types";
import { typeset } from "../../markdown/typeset";
import { Reuse } from "../../text/reuse";
import { excerpt } from "../../text/strings";
import { COMMANDS } from "./abbreviations";
import { bareAddress, webAddress } from "./work-links";

export interface TexProblem {
  code: "unsupported" | "invalid-math";
  message: string;
}

const MAY_BE_TEX = /[\\{}$~<&`'"]|--/;
const MAY_BE_MARKDOWN = /[\\*_$~^<&`'"[]|--|\.\.\./;
const LITERAL_SIGNS = /\\.|`[^`]*`|\$[^$]*\$|(@|\[(?![^\]]*\][({]))/g;
/** The American Physical Society writes each accent twice, for maths and for text. */
const EITHER_MODE = /\\ifmmode\b.{0,60}?\\else\b ?(.{0,60}?)\\fi\b(?:\{\}| )?/g;
const TAG = /<(\/?)(i|em|b|strong|sub|sup|scp?|tt|span)(?: [^<>]*)?>/gi;
const TAG_COMMANDS: Record<string, string> = {
  ...{ i: "\\emph", em: "\\emph", b: "\\textbf", strong: "\\textbf", sub: "\\textsubscript" },
  ...{ sup: "\\textsuperscript", sc: "\\textsc", scp: "\\textsc", tt: "\\texttt", span: "" },
};
const ENTITIES: Record<string, string> = { amp: "\\&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "~" };

export function fieldNodes(
  tex: string,
  macros: ReadonlyMap<string, Macro>,
  report: (problem: TexProblem) => void,
): Node[] {
  if (!MAY_BE_TEX.test(tex)) return tex === "" ? [] : [textNode(tex)];
  const expanded = expandMacros(mended(tex), (name) => macros.get(name) ?? standardMacro(name));
  if (expanded === undefined) report({ code: "unsupported", message: "Its macros never stop expanding." });
  const source = `{${expanded ?? tex}}`;
  const { nodes, marks } = parseTex(source);
  for (const mark of marks) {
    if (mark.kind !== "problem" || mark.isAdvice) continue;
    const culprit = excerpt(source.slice(mark.start, mark.end));
    const message = `\`${culprit}\` is not supported, so it shows as typed. Write it out, or define it in a \`@preamble\`.`;
    report({ code: "unsupported", message });
  }
  return trimmedNodes(inline(nodes, report));
}

export function markdownNodes(markdown: string, report: (problem: TexProblem) => void): Node[] {
  if (!MAY_BE_MARKDOWN.test(markdown)) return markdown === "" ? [] : [textNode(markdown)];
  // The word before it keeps "1. Introduction" from being a list. An `@` in a title cites nothing, and `[sic]` links nowhere.
  const source = `x ${markdown.replace(LITERAL_SIGNS, (found, sign) => (sign ? `\\${sign}` : found))}`;
  const context = { definitions: {}, macros: new Map(), sections: new Reuse<never>(), bodies: new Reuse<never>() };
  const [first, ...rest] = inline(
    parseMarkdown(source, context).flatMap(({ body }) => body.nodes.flatMap(childrenOf)),
    report,
  );
  return trimmedNodes([textNode(wordsOf([first]).slice(1)), ...rest]);
}

const standardMacro: MacroLookup = (name) => {
  const body = COMMANDS.get(name);
  return body === undefined ? undefined : { body, parameterCount: body.split("#").length - 1, fallback: undefined };
};

/** Crossref and Mendeley leave HTML in titles, which they sometimes escape for TeX. */
function mended(tex: string): string {
  const html = tex
    .replace(/\{\\textless\}|\\textless\b(?:\{\}| )?|\$(?:<|\\less)\$/g, "<")
    .replace(/\{\\textgreater\}|\\textgreater\b(?:\{\}| )?|\$(?:>|\\greater)\$/g, ">")
    .replace(/(?:\{\\&\}|\\?&)(amp|lt|gt|quot|apos|nbsp)(?:;|\$\\mathsemicolon\$)/g, (_, name) => ENTITIES[name])
    .replace(EITHER_MODE, "{$1}");
  const tags = [...html.matchAll(TAG)];
  const isPaired = tags.filter(([, slash]) => slash).length * 2 === tags.length;
  const text = isPaired
    ? html.replace(TAG, (_, slash, name) => (slash ? "}" : `${TAG_COMMANDS[name.toLowerCase()]}{`))
    : html;
  // As in TeX, the space after a symbol's name only ends the name.
  return text.replace(/(\\text(?:e[nm]dash|quote\w+|backslash|underscore)) /g, "$1{}");
}

/** A reference is one line that stands anywhere, so it keeps no node that needs a place in the paper. */
function inline(nodes: readonly Node[], report: (problem: TexProblem) => void): Node[] {
  return nodes.flatMap((node): Node | Node[] => {
    switch (node.kind) {
      case "text":
        return textNode(node.text.normalize());
      case "inlineCode":
        return node;
      case "styled":
        return styledNode(node.style, inline(node.content, report));
      case "link": {
        const written = "href" in node.destination ? node.destination.href : wordsOf(node.content);
        const href = webAddress(bareAddress(written));
        const content = inline(node.content, report);
        return href ? hyperlinkNode(href, content) : content;
      }
      case "math": {
        const tex = expandMacros(node.tex, standInFor) ?? node.tex;
        const { error } = typeset({ tex, display: false });
        if (error) report({ code: "invalid-math", message: `Cannot typeset \`${excerpt(node.tex)}\`: ${error}.` });
        return { ...node, display: false, equations: [] };
      }
      case "citation":
        report({ code: "unsupported", message: "A citation inside a reference shows as its key. Write it out." });
        return textNode(`[${node.entries.map(({ key }) => key.text).join(", ")}]`);
      default:
        return [textNode(" "), ...inline(childrenOf(node), report)];
    }
  });
}
