// KaTeX's own tables of commands, which its bundle does not export. Completion and the tests are built on them.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** Names with `@` or two backslashes are KaTeX's private parts. `\message` and its kind only print. */
const PRIVATE = /.@|^\\\\.|^\\(?:message|errmessage|show)$/;

export function katexTables() {
  const contents = ["functions", "macros", "symbols", "environments"]
    .map((name) => `export { default as ${name} } from "katex/src/${name}.ts";`)
    .join("");
  const stdin = { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const [{ text }] = buildSync({ stdin, bundle: true, write: false, globalName: "tables" }).outputFiles;
  const tables = new Function(`${text}; return tables;`)();
  const names = new Set(
    [tables.symbols.math, tables.functions, tables.macros, tables.symbols.text].flatMap(Object.keys),
  );
  return { ...tables, names: [...names].filter((name) => !PRIVATE.test(name)) };
}

/** Those that we refuse, those of TeX's own programming, and one website's colours. */
const NOT_OFFERED =
  /^\\(?:href|url|html|includegraphics|noexpand|expandafter|futurelet|DOTS|ka[A-Z]|(?:blue|teal|green|gold|red|maroon|purple|mint|gray)[A-I]$)/;

/** What server/src/lsp/completion/tex-choices.ts reads: each command's name, count of arguments and symbol. */
export function texCompletions() {
  const { names, functions, macros, symbols, environments } = katexTables();
  const argumentsOf = (name) => {
    const [spec, macro] = [functions[name], macros[name]];
    if (typeof macro === "string") return Math.max(0, ...(macro.match(/(?<=[^#]#)\d/g) ?? []));
    // A delimiter follows `\left` without braces.
    return !spec || /^(?:leftright|middle|delimsizing)/.test(spec.type) ? 0 : spec.numArgs;
  };
  const isForMaths = (name) => name in symbols.math || !(name in symbols.text);
  const commands = names
    .filter((name) => /^\\[a-zA-Z]+$/.test(name) && isForMaths(name) && !NOT_OFFERED.test(name))
    .sort((a, b) => a.length - b.length)
    .map((name) => [name.slice(1), argumentsOf(name), symbols.math[name]?.replace?.trim() ?? ""]);
  return { commands, environments: Object.keys(environments) };
}
