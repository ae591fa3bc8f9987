// `dustdoc --show <name> [<path>]`: what a hover says, in the terminal.
import { displayPath } from "../io/paths";
import { parseItemPath } from "../markdown/destination";
import { withoutMarkup } from "../markdown/without-markup";
import { itemsNamedIn } from "../model/items";
import type { Item, SourceFile } from "../model/types";
import { builtins } from "../resolve/builtins";
import { filterOf } from "../resolve/filters";
import { preferring } from "../resolve/guides/files";
import { itemTarget, sameItem, type Target } from "../resolve/target";
import { isTestItem } from "../resolve/test-code";
import type { Workspace } from "../resolve/workspace";
import { regimeNamed } from "../syntax/types";
import { closestTo } from "../text/similar";
import { shortened } from "../weave/facts";
import { factsMarkdown } from "../weave/markdown/facts";
import type { MarkdownWeaving } from "../weave/markdown/inline";
import { joinBlocks } from "../weave/markdown/syntax";
import { constantValue, targetMarkdown } from "../weave/markdown/target";
import type { CommandOf } from "./arguments";
import { STDERR } from "./process";
import { harmless, type Paint, type Shell } from "./shell";

const MAX_SHOWN = 3;
const MAX_LISTED = 30;
const MAX_NEAR = 6;

export async function runShow(shell: Shell, { name, path }: CommandOf<"show">): Promise<number> {
  const project = await shell.openCode([path]);
  const { workspace, files, isFolder } = project;
  const targets = targetsNamed(workspace, files, name);
  const failed = shell.reportFailures(project);
  const paint = shell.painter();
  if (targets.length === 0) {
    if (files.length === 0) return 1;
    const near = nearNames(workspace, files, name);
    shell.complain(`nothing is named ${name}.${near.length > 0 ? " Did you mean:" : ""}`);
    shell.print(near.map((other) => `  ${harmless(other)}\n`).join(""), STDERR);
    return 1;
  }
  shell.print(
    targets.length > MAX_SHOWN
      ? listOf(targets, paint)
      : targets.map((target) => described(workspace, target, isFolder, paint)).join("\n"),
  );
  return failed ? 1 : 0;
}

function described(workspace: Workspace, target: Target, isFolder: boolean, paint: Paint): string {
  // A terminal cannot follow a link, so each is shown as its text.
  const nowhere = (): undefined => undefined;
  const weaving: MarkdownWeaving = {
    workspace,
    addresses: { place: nowhere, builtin: nowhere, file: nowhere, image: nowhere },
    hover: { math: nowhere },
  };
  const items = target.kind === "item" ? [target.item] : [];
  const markdown = joinBlocks([
    targetMarkdown(weaving, target, constantValue(workspace, target)),
    factsMarkdown(weaving, items, isFolder ? "workspace" : "file", (fact) => shortened(fact, MAX_LISTED)),
  ]);
  const text = withoutMarkup(markdown, {
    words: harmless,
    heading: (words) => paint("strong", words),
    code: (code) =>
      code
        .split("\n")
        .map((line) => line && `    ${harmless(line)}`)
        .join("\n"),
  });
  const places = items.map((item) => `\n${paint("faint", placeOf(item))}`).join("");
  return `${text.replace(/^.*/, (title) => paint("strong", title) + places)}\n`;
}

function listOf(targets: Target[], paint: Paint): string {
  const items = targets.flatMap((target) => (target.kind === "item" ? target.item : []));
  const lines = items
    .slice(0, MAX_LISTED)
    .map((item) => `${item.kind} ${harmless(item.path)}  ${paint("faint", placeOf(item))}`);
  if (items.length > MAX_LISTED) lines.push(`and ${items.length - MAX_LISTED} more`);
  return `${items.length} items have that name. Give a longer path, or the file of one:\n  ${lines.join("\n  ")}\n`;
}

const placeOf = ({ file, nameSpan }: Item): string =>
  harmless(`${displayPath(file.path)}:${file.lines.lineAt(nameSpan.start) + 1}`);

/** A name is written as in a link. It is the end of an item's path, which starts with its package. */
function targetsNamed(workspace: Workspace, files: SourceFile[], name: string): Target[] {
  const written = parseItemPath(name.replaceAll("-", "_"));
  const filter = filterOf(written);
  const outer = written.segments.map(({ text }) => text);
  const last = outer.pop();
  if (!filter || last === undefined) return [];
  const regime = outer.map(regimeNamed).find(Boolean);
  const ending = `::${[...outer.filter((segment) => !regimeNamed(segment) && segment !== "crate"), last].join("::")}`;
  const packageOf = (item: Item): string => `::${workspace.packageOf(item.file).name.replaceAll("-", "_")}`;
  const matches = (item: Item): boolean =>
    filter.kinds.has(item.kind) &&
    (!regime || item.regime === regime) &&
    (item.kind === "bind" ||
      `${packageOf(item)}::${item.path}`.endsWith(ending) ||
      `${packageOf(item)}::${last}` === ending);
  const own = files.flatMap((file) => itemsNamedIn(file, last)).filter(matches);
  const named = own.length > 0 ? own : workspace.itemsNamed(last).filter(matches);
  const items = preferring(named, (item) => !isTestItem(workspace, item)).filter(
    (item, index, all) => index === all.findIndex((other) => sameItem(workspace, other, item)),
  );
  const builtin = items.length === 0 && outer.length === 0 && builtins().get(last);
  return builtin ? [{ kind: "builtin", builtin }] : items.map(itemTarget);
}

/** The paths of the items whose names are spelt most like it, then of those whose names hold it. */
function nearNames(workspace: Workspace, files: SourceFile[], written: string): string[] {
  const name = parseItemPath(written).segments.at(-1)?.text ?? written;
  const own = files.flatMap((file) => file.items.map((item) => item.name));
  const candidates = new Set([...own, ...workspace.names()]);
  const near: string[] = [];
  for (let next = closestTo(name, candidates); next && near.length < MAX_NEAR; next = closestTo(name, candidates)) {
    near.push(next);
    candidates.delete(next);
  }
  const builtin = closestTo(name, builtins().keys(), 1);
  if (builtin) near.push(builtin);
  const holding = [...candidates].filter((other) => other.toLowerCase().includes(name.toLowerCase()));
  const paths = [...near, ...holding.sort((a, b) => a.length - b.length).slice(0, MAX_NEAR)].flatMap((other) =>
    targetsNamed(workspace, files, other).map((target) => (target.kind === "item" ? target.item.path : other)),
  );
  return [...new Set(paths)].slice(0, MAX_NEAR);
}
