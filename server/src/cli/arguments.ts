// Reads the command line.
import { parseArgs } from "node:util";
import type { Format } from "../export/export";
import { closestTo } from "../text/similar";

export const HELP = `dustdoc: documentation for the Dust Programming Language

Usage:
  dustdoc [--html | --json | --binary | --pdf | --latex] [--watch] <source> [<output>]
  dustdoc check [--format text|json] [<path>…]
  dustdoc coverage [--format text|json] [--fail-under N] [<path>…]
  dustdoc test [<path>…]
  dustdoc tangle <source> [<output>]
  dustdoc lsp --stdio
  dustdoc -h | --help | --version

<source> is a .ds, .dust or .dpaper file, or a folder. Without <output>, a
file's result goes to standard output. <path> defaults to the working folder.

Formats (Markdown is the default):
  --html      one standalone page, or for a folder a searchable site
  --json      the model of every item
  --binary    the same model, compact
  --pdf       a typeset PDF
  --latex     a folder of LaTeX, for a journal or arXiv
  --watch     export again whenever a source changes

Commands:
  check       report broken links and other problems
  coverage    count documented items and examples
  test        check and run the examples in docs
  tangle      write a file's code without its docs
  lsp         serve the Language Server Protocol

Exit codes: 0 success; 1 a failure, or findings; 2 wrong usage.
`;

/** Exit code 2. */
export class UsageError extends Error {}

export type Command =
  | { kind: "help" | "version" | "lsp" }
  | { kind: "export"; format: Format; source: string; output: string | undefined; watch: boolean }
  | { kind: "check"; paths: string[]; json: boolean }
  | { kind: "coverage"; paths: string[]; json: boolean; failUnder: number | undefined }
  | { kind: "test"; paths: string[] };

export type ExportCommand = Extract<Command, { kind: "export" }>;
export type DocumentCommand = ExportCommand & { format: "markdown" | "html" };

const FORMATS = ["html", "json", "binary", "pdf", "latex"] as const;
const TAKES_VALUE = ["format", "fail-under", "clientProcessId"];
const OPTIONS_BY_COMMAND = new Map([
  ["check", ["format"]],
  ["coverage", ["format", "fail-under"]],
  ["test", []],
  ["tangle", ["watch"]],
  ["lsp", ["stdio", "clientProcessId"]],
]);
const EXPORT_OPTIONS = [...FORMATS, "watch"];

export function parseCommand(args: string[]): Command {
  const options = Object.fromEntries(TAKES_VALUE.map((name) => [name, { type: "string" as const }]));
  const { values, positionals } = parseArgs({
    args,
    strict: false,
    options: { ...options, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return { kind: "help" };
  if (values.version) return { kind: "version" };
  const name = OPTIONS_BY_COMMAND.has(positionals[0]) ? positionals.shift() : undefined;
  checkOptions(values, name);

  const paths = positionals.length > 0 ? positionals : ["."];
  if (values.format !== undefined && values.format !== "text" && values.format !== "json")
    throw new UsageError("--format takes text or json");
  const json = values.format === "json";
  switch (name) {
    case "check":
      return { kind: "check", paths, json };
    case "coverage":
      return { kind: "coverage", paths, json, failUnder: percentage(values["fail-under"]) };
    case "test":
      return { kind: "test", paths };
    case "lsp":
      if (positionals.length > 0) throw new UsageError("lsp takes no paths");
      return { kind: "lsp" };
  }

  const formats = FORMATS.filter((format) => values[format]);
  const [source, output] = positionals;
  if (formats.length > 1) throw new UsageError(`choose one of ${formats.map((format) => `--${format}`).join(" and ")}`);
  if (!source || output === "") throw new UsageError(source ? "<output> is empty" : "give a <source> file or folder");
  if (positionals.length > 2)
    throw new UsageError("give one <source> and at most one <output>. To export several files, give their folder");
  if (values.watch && output === undefined) throw new UsageError("--watch needs an <output>");
  return {
    kind: "export",
    format: name === "tangle" ? name : (formats[0] ?? "markdown"),
    source,
    output,
    watch: values.watch === true,
  };
}

function checkOptions(values: Record<string, string | boolean | undefined>, command: string | undefined): void {
  const allowed = OPTIONS_BY_COMMAND.get(command ?? "") ?? EXPORT_OPTIONS;
  for (const [option, value] of Object.entries(values)) {
    const written = `${option.length === 1 ? "-" : "--"}${option}`;
    if (!allowed.includes(option)) {
      const meant = closestTo(option, allowed);
      throw new UsageError(
        `unknown option ${written}${command ? ` for ${command}` : ""}${meant ? `. Did you mean --${meant}?` : ""}`,
      );
    }
    if (TAKES_VALUE.includes(option) !== (typeof value === "string"))
      throw new UsageError(`${written} ${value === true ? "needs a" : "takes no"} value`);
  }
}

function percentage(value: string | boolean | undefined): number | undefined {
  if (typeof value !== "string") return undefined;
  if (!/^\d+(?:\.\d+)?%?$/.test(value) || Number.parseFloat(value) > 100)
    throw new UsageError("--fail-under takes a number from 0 to 100");
  return Number.parseFloat(value);
}
