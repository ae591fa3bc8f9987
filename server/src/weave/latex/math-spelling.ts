// Respells what KaTeX accepts and LaTeX does not, and leaves the rest of a formula as it is.
import { ROW_END, TexSource } from "../../markdown/tex/tex-source";
import { applyEdits, type Edit } from "../../text/span";
import { mathFormOf } from "./characters";

/** The environments that may only be a whole display, each with its twin that may stand inside one. */
const INNER: Record<string, string> = {
  align: "aligned",
  alignat: "alignedat",
  gather: "gathered",
  equation: "gathered",
  darray: "array",
};
const COLOURS =
  /^(?:red|green|blue|cyan|magenta|yellow|black|gray|white|darkgray|lightgray|brown|lime|olive|orange|pink|purple|teal|violet)$/;

export function respelled(tex: string): string {
  const mended = tex
    .replace(/\n\s*\n/g, "\n")
    .replace(/\\cr\b/g, "\\\\")
    .replace(
      /\\(begin|end)\s*\{(align|alignat|gather|equation|darray)\*?\}/g,
      (_, edge, name) => `\\${edge}{${INNER[name]}}`,
    )
    .replace(
      /\\(?:m?kern|[hm]skip)\s*\{([^{}]*)\}/g,
      (_, length) => `${/mu\s*$/.test(length) ? "\\mskip" : "\\hskip"} ${length} `,
    )
    .replace(/\\(?:La)?TeX\b/g, "\\text{$&}")
    .replace(/(?<=\\text\{[^{}$]*\\dots)c\b/g, "")
    .replace(/(?<=\\text\{[^{}$]*)\\(?:display|text|(?:script)+)style\b/g, "")
    .replace(/(?<=\\text\{[^{}$]*)\\math([lrc]lap)/g, "\\$1")
    .replace(/(\\(?:textcolor|color|colorbox))\s*\{([^{}]*)\}/g, (_, command, colour) => command + colourOf(colour))
    .replace(/\\\\|\\(?:['`^~=."]|[Hcruv](?![a-zA-Z]))\s*(?:\{[^{}]*\}|[a-zA-Z])/g, (accented) =>
      accented === "\\\\" ? accented : `\\text{${accented}}`,
    )
    .replace(/([_^]\s*)?([^\0-\x7f]\p{M}*)/gu, (_, script, character) =>
      script ? `${script}{${signOf(character, tex)}}` : signOf(character, tex),
    );
  return withEnoughColumns(mended);
}

/** A colour that only a web page knows by name is left out. */
function colourOf(colour: string): string {
  const digits = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(colour)?.[1].toUpperCase();
  if (digits) return `[HTML]{${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}}`;
  return `{${COLOURS.test(colour.toLowerCase()) ? colour.toLowerCase() : "black"}}`;
}

function signOf(character: string, tex: string): string {
  const form = /^\p{sc=Latin}/u.test(character) ? undefined : mathFormOf(character);
  if (form === undefined) return /^\s$/.test(character) ? "\\ " : `\\text{${character}}`;
  return /\\(?:text|[fhm]box)/.test(tex) ? `\\ensuremath{${form}}` : /[a-z]$/i.test(form) ? `${form} ` : form;
}

/** KaTeX adds the columns that an array's rows need, and has dashed rules between them. */
function withEnoughColumns(tex: string): string {
  if (!/\\begin\{(?:array|gathered|d?r?cases)\}/.test(tex)) return tex;
  const source = new TexSource(tex);
  const edits = [...tex.matchAll(/\\begin\{(?:array|gathered|d?r?cases)\}/g)].flatMap(({ index }): Edit[] => {
    const { name, body } = source.environment(index) ?? {};
    if (!body) return [];
    const rows = source.split(body, ROW_END).map((row) => source.split(row, /&/y));
    if (name !== "array")
      return rows
        .flatMap((cells) => cells.slice(name === "gathered" ? 1 : 2))
        .map(({ start }) => ({ start: start - 1, end: start, text: "\\quad " }));
    const columns = source.group(body.start);
    if (!columns) return [];
    const written = source.slice(columns).replaceAll(":", "|");
    const missing = Math.max(...rows.map((cells) => cells.length)) - written.replace(/[^lcr]/g, "").length;
    return [{ ...columns, text: written + "c".repeat(Math.max(0, missing)) }];
  });
  return applyEdits(tex, edits);
}
