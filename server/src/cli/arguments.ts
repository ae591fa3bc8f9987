// Reads the command line.
import { parseArgs } from "node:util";
import type { Format } from "../export/export";
import { closestTo } from "../text/similar";

export const HELP = `dustdoc: documentation for the Dust Programming Language

Usage:
  dustdoc [--html | --json | --binary | --pdf | --latex] [--watch] <source> [<output>]
  dustdoc (--pdf | --latex) --review [--watch] <source> [<output>]
  dustdoc check [--strict] [--format text|json|github] [<path>…]
  dustdoc coverage [--missing] [--api] [--since <ref>] [--fail-under N]
                   [--format text|json] [<path>…]
  dustdoc test [--strict] [<path>…]
  dustdoc --diff <old> [--format text|json] [<path>]
  dustdoc --show <name> [<path>]
  dustdoc tangle <source> [<output>]
  dustdoc lsp --stdio
  dustdoc -h | --help | --version

<source> is a DPL file (.ds, .dust, .dpaper), a Markdown file (.md, .markdown,
.qmd) or a folder. Without <output>, a file's result goes to standard output.
<path> defaults to the working folder.

Formats (Markdown is the default):
  --html      one standalone page, or for a folder a searchable site
  --json      the model of every item
  --binary    the same model, compact
  --pdf       a typeset PDF, or for a folder a book
  --latex     a folder of LaTeX, for a journal or arXiv
  --review    with --pdf or --latex: numbered lines, wide spacing, no authors
  --watch     export again whenever a source changes

Commands:
  check       report broken links and other problems
  coverage    count documented items and examples
  test        check and run the examples in docs
  --diff      list the API's changes since a git ref, a folder or a model
  --show      print one item's docs
  tangle      write a file's code without its docs
  lsp         serve the Language Server Protocol

Gates:
  --strict    fail on advice too, or on an example that could not be run
  --missing   name each item that has no docs
  --api       leave test code out, and count fallback docs
  --since     count only items that are new or changed since a git ref

Exit codes: 0 success; 1 a failure, or findings; 2 wrong usage.
`;

/** Exit code 2. */
export class UsageError extends Error {}

export type Command =
  | { kind: "help" | "version" | "lsp" }
  | { kind: "export"; format: Format; source: string; output: string | undefined; watch: boolean; isForReview: boolean }
  | { kind: "check"; paths: string[]; format: "text" | "json" | "github"; isStrict: boolean }
  | {
      kind: "coverage";
      paths: string[];
      format: "text" | "json";
      failUnder: number | undefined;
      listsMissing: boolean;
      isApi: boolean;
      since: string | undefined;
    }
  | { kind: "test"; paths: string[]; isStrict: boolean }
  | { kind: "diff"; old: string; path: string; format: "text" | "markdown" | "json" }
  | { kind: "show"; name: string; path: string };

export type CommandOf<Kind> = Extract<Command, { kind: Kind }>;
export type ExportCommand = CommandOf<"export">;

const FORMATS = ["html", "json", "binary", "pdf", "latex"] as const;
const TAKES_VALUE = ["format", "fail-under", "since", "diff", "show", "clientProcessId"];
const OPTIONS_BY_COMMAND = new Map([
  ["check", ["format", "strict"]],
  ["coverage", ["format", "fail-under", "missing", "api", "since"]],
  ["test", ["strict"]],
  ["--diff", ["diff", "format"]],
  ["--show", ["show"]],
  ["tangle", ["watch"]],
  ["lsp", ["stdio", "clientProcessId"]],
]);
const EXPORT_OPTIONS = [...FORMATS, "watch", "review"];

export function parseCommand(args: string[]): Command {
  const options = Object.fromEntries(TAKES_VALUE.map((name) => [name, { type: "string" as const }]));
  const { values, positionals } = parseArgs({
    args,
    strict: false,
    options: { ...options, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return { kind: "help" };
  if (values.version) return { kind: "version" };
  // Newer commands are flags, since a word could be a folder's name.
  const flag = values.diff !== undefined ? "--diff" : values.show !== undefined ? "--show" : undefined;
  const name =
    flag ??
    (OPTIONS_BY_COMMAND.has(positionals[0]) && !positionals[0].startsWith("-") ? positionals.shift() : undefined);
  checkOptions(values, name);

  const paths = positionals.length > 0 ? positionals : ["."];
  const formatAmong = <T extends string>(...choices: T[]): T => {
    if (values.format === undefined || choices.includes(values.format as T)) return (values.format ?? "text") as T;
    throw new UsageError(`--format takes ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`);
  };
  const isStrict = values.strict === true;
  if (flag && paths.length > 1) throw new UsageError(`${flag} takes at most one <path>`);
  switch (name) {
    case "check":
      return { kind: "check", paths, format: formatAmong("text", "json", "github"), isStrict };
    case "coverage":
      return {
        kind: "coverage",
        paths,
        format: formatAmong("text", "json"),
        failUnder: percentage(values["fail-under"]),
        listsMissing: values.missing === true,
        isApi: values.api === true,
        since: values.since as string | undefined,
      };
    case "test":
      return { kind: "test", paths, isStrict };
    case "--diff":
      return { kind: "diff", old: `${values.diff}`, path: paths[0], format: formatAmong("text", "markdown", "json") };
    case "--show":
      return { kind: "show", name: `${values.show}`, path: paths[0] };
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
  if (values.review && !values.pdf && !values.latex) throw new UsageError("--review needs --pdf or --latex");
  if (values.watch && output === undefined) throw new UsageError("--watch needs an <output>");
  return {
    kind: "export",
    format: name === "tangle" ? name : (formats[0] ?? "markdown"),
    source,
    output,
    watch: values.watch === true,
    isForReview: values.review === true,
  };
}

function checkOptions(values: Record<string, string | boolean | undefined>, command: string | undefined): void {
  const allowed = OPTIONS_BY_COMMAND.get(command ?? "") ?? EXPORT_OPTIONS;
  for (const [option, value] of Object.entries(values)) {
    const written = `${option.length === 1 ? "-" : "--"}${option}`;
    if (!allowed.includes(option)) {
      const meant = closestTo(option, command ? allowed : [...allowed, "diff", "show"]);
      throw new UsageError(
        `unknown option ${written}${command ? ` for ${command}` : ""}${meant ? `. Did you mean --${meant}?` : ""}`,
      );
    }
    if (TAKES_VALUE.includes(option) !== (typeof value === "string"))
      throw new UsageError(`${written} ${value === true ? "needs a" : "takes no"} value`);
    // An unset variable in a script leaves the value empty, or has the next option taken for it.
    if (typeof value === "string" && /^(?:--|$)/.test(value)) throw new UsageError(`${written} needs a value`);
  }
}

function percentage(value: string | boolean | undefined): number | undefined {
  if (typeof value !== "string") return undefined;
  if (!/^\d+(?:\.\d+)?%?$/.test(value) || Number.parseFloat(value) > 100)
    throw new UsageError("--fail-under takes a number from 0 to 100");
  return Number.parseFloat(value);
}
