// What can be written on the line that opens a code block.
import { CompletionItemKind } from "vscode-languageserver";
import type { FENCE_FLAGS } from "../../markdown/fence";
import { type Choices, markdown } from "./choices";

const LANGUAGES = [
  "dpl",
  "text",
  "bash",
  "c",
  "cpp",
  "diff",
  "go",
  "javascript",
  "json",
  "markdown",
  "python",
  "rust",
  "sql",
  "toml",
  "typescript",
  "xml",
  "yaml",
];
const FLAG_DOCS: Record<(typeof FENCE_FLAGS)[number], string> = {
  ignore: "The example is shown as DPL, and is neither parsed nor tested.",
  no_run: "`dustdoc test` checks the example, and does not run it.",
  compile_fail: "The example must be rejected by the compiler.",
  should_panic: "The example must compile, and fail when it runs.",
  custom: "The block is not DPL. Give it a class with `{.name}`.",
};

export function fenceChoices(typed: string): Choices {
  const flags = Object.entries(FLAG_DOCS).map(([label, docs]) => ({
    label,
    kind: CompletionItemKind.Keyword,
    documentation: markdown(docs),
  }));
  const languages = LANGUAGES.map((label) => ({
    label,
    kind: CompletionItemKind.Value,
    documentation: markdown(label === "text" ? "Plain text." : `Code that is highlighted as ${label}.`),
  }));
  return { typed, items: [languages[0], ...flags, ...languages.slice(1)] };
}
