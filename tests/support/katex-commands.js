// Every function, macro, symbol and environment in KaTeX's own tables, each in a formula that KaTeX accepts.
import katex from "katex";
import { katexTables } from "../../scripts/katex-tables.mjs";

const ARGUMENTS = { color: "{teal}", size: "{1em}", raw: "{1em}", url: "{x}" };
/** Uses of the commands whose arguments their tables do not describe. */
const USES = {
  "\\left": "\\left( x \\right)",
  "\\right": "\\left[ x \\right]",
  "\\middle": "\\left( x \\middle| y \\right)",
  "\\begin": "\\begin{matrix} x \\end{matrix}",
  "\\end": "\\begin{matrix} y \\end{matrix}",
  "\\hline": "\\begin{matrix} x \\\\ \\hline y \\end{matrix}",
  "\\hdashline": "\\begin{matrix} x \\\\ \\hdashline y \\end{matrix}",
  "\\genfrac": "\\genfrac(]{1pt}{0}{x}{y}",
  "\\above": "x \\above{2pt} y",
  "\\bgroup": "\\bgroup x \\egroup",
  "\\egroup": "\\bgroup y \\egroup",
  "\\verb": "\\verb!x!",
  "\\char": '\\char"41',
  "\\(": "\\text{\\(x\\)}",
  "\\)": "\\text{\\(y\\)}",
  $: "\\text{$x$}",
  "\\TextOrMath": "\\TextOrMath{x}{y}",
  "\\tmspace": "x \\tmspace+{3mu}{.1667em} y",
  "\\global": "\\global\\def\\mine{x} \\mine",
  "\\long": "\\long\\def\\mine{x} \\mine",
  "\\let": "\\let\\mine=x \\mine",
  "\\futurelet": "\\futurelet\\mine x y",
  "\\renewcommand": "\\renewcommand{\\alpha}{x} \\alpha",
};

function accepts(tex) {
  try {
    let isTrusted = true;
    const trust = () => (isTrusted = false);
    katex.renderToString(tex, { displayMode: true, strict: "ignore", trust });
    return isTrusted;
  } catch {
    return false;
  }
}

function usesOf(name, spec) {
  if (name in USES) return [USES[name]];
  const types = spec?.argTypes?.slice(spec.numOptionalArgs ?? 0) ?? [];
  const declared = Array.from({ length: spec?.numArgs ?? 0 }, (_, index) => ARGUMENTS[types[index]] ?? "{x}").join("");
  const written = [declared, "{x}", "{x}{y}", "(", "{1em}", "\\mine{x} \\mine"].map((rest) => `${name}${rest}`);
  const inMaths = written.map((use) => `a ${use} b`).find(accepts);
  const inText = written.map((use) => `\\text{a ${use} b}`).find(accepts);
  return [inMaths, inText].filter(Boolean);
}

export function katexCommands() {
  const { names, functions, environments } = katexTables();
  const commands = names.map((name) => ({ name, uses: usesOf(name, functions[name]) }));
  const inEnvironments = Object.keys(environments).map((name) => {
    const bodies = ["x & y \\\\ z & w", "{cc} x & y", "{1} x & y", "{c} x \\\\ y", "x", "A @>f>> B"];
    const use = bodies.map((body) => `\\begin{${name}}${body}\\end{${name}}`).find(accepts);
    return { name, uses: use ? [use] : [] };
  });
  return [...commands, ...inEnvironments];
}
