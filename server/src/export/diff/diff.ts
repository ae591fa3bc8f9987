// What changed in an API between two versions, as data and as release notes.

import { evaluatorOf } from "../../evaluate/evaluator";
import { formatBriefly, formatValue } from "../../evaluate/run/printing";
import { groupBy } from "../../text/collections";
import { codeFence, codeSpan, escapeMarkdown } from "../../text/strings";
import { joinBlocks } from "../../weave/markdown/syntax";
import type { ModelItem } from "../model/types";
import { type Entry, hasNewCode, isNamespace, pairsOf, proseOf, tokensOf } from "./versions";

/** An item as it is today, or as it last was. */
export interface Change extends Pick<ModelItem, "kind" | "path" | "file" | "line" | "signature"> {
  package: string;
}

export interface Diff {
  added: Change[];
  removed: Change[];
  changed: (Change & { what: "signature" | "value"; before: string; after: string })[];
  deprecated: (Change & { since: string; note: string })[];
  /** Items whose code changed while their docs did not. `null` beside a stored model, which holds no code. */
  unchangedDocs: Change[] | null;
}

const changeOf = (entry: Entry): Change => {
  const { kind, path, file, line, signature } = entry.model;
  return { kind, path, package: entry.package, file, line, signature };
};

/** Test code is no part of an API, and a forge is one item however often it is reopened. */
function apiOf(entries: Entry[]): Entry[] {
  const seen = new Set<string>();
  return entries.filter((entry) => {
    const key = `${entry.package} ${entry.model.path}`;
    return !entry.isTest && !(isNamespace(entry) && (seen.has(key) || !seen.add(key)));
  });
}

export function diffOf(oldEntries: Entry[], newEntries: Entry[]): Diff {
  const [before, after] = [apiOf(oldEntries), apiOf(newEntries)];
  const pairs = pairsOf(before, after);
  const kept = new Set(pairs.values());
  const added = after.filter((entry) => !pairs.has(entry));
  const removed = before.filter((entry) => !kept.has(entry));
  const paired = after.flatMap((entry) => (pairs.has(entry) ? { entry, old: pairs.get(entry) as Entry } : []));
  const differing = paired.flatMap(({ entry, old }) => {
    const difference = differenceOf(old, entry);
    return difference ? { entry, difference } : [];
  });
  // A shape's signature holds its fields, so a change to one of them is told once, for the field.
  const explained = new Set([...added, ...removed, ...differing.map(({ entry }) => entry)].map(({ parent }) => parent));
  const isExplained = (entry: Entry): boolean => {
    const old = pairs.get(entry) as Entry;
    return (explained.has(entry) || explained.has(old)) && headerOf(old) === headerOf(entry);
  };
  const isStale = ({ entry, old }: (typeof paired)[number]): boolean =>
    proseOf(entry) !== "" && proseOf(entry) === proseOf(old) && hasNewCode(old, entry);
  return {
    added: added.map(changeOf),
    removed: removed.map(changeOf),
    changed: differing
      .filter(({ entry }) => !isExplained(entry))
      .map(({ entry, difference }) => ({ ...changeOf(entry), ...difference })),
    deprecated: paired.flatMap(({ entry, old }) =>
      entry.model.deprecated && !old.model.deprecated ? { ...changeOf(entry), ...entry.model.deprecated } : [],
    ),
    unchangedDocs: before.some(({ source }) => !source)
      ? null
      : paired.filter(isStale).map(({ entry }) => changeOf(entry)),
  };
}

const headerOf = ({ model }: Entry): string => tokensOf(model.signature.split("{")[0]);

/** A constant's or a variant's signature, cut at its `=`. */
function partsOf({ model: { kind, signature } }: Entry): { declaration: string; value: string } {
  const whole = signature.replace(/\s*;$/, "");
  const cut = kind === "const" || kind === "variant" ? whole.indexOf("=") : -1;
  return cut < 0
    ? { declaration: whole, value: "" }
    : { declaration: whole.slice(0, cut), value: whole.slice(cut + 1).trim() };
}

function differenceOf(old: Entry, entry: Entry): Omit<Diff["changed"][number], keyof Change> | undefined {
  const [was, is] = [partsOf(old), partsOf(entry)];
  if (tokensOf(was.declaration) !== tokensOf(is.declaration) || !was.value !== !is.value)
    return { what: "signature", before: old.model.signature, after: entry.model.signature };
  const isRewritten = tokensOf(was.value) !== tokensOf(is.value);
  // A constant may change with another that it names, and stay the same though it is written anew.
  const values = isRewritten || /(?<!\w)\p{L}/u.test(is.value) ? [old, entry].map(computedValueOf) : [];
  const [from, to] = values;
  const isSame = from && to ? from.whole === to.whole && (from.isExact || !isRewritten) : !isRewritten;
  if (isSame) return undefined;
  return isRewritten
    ? { what: "value", before: was.value, after: is.value }
    : { what: "value", before: from?.brief ?? "", after: to?.brief ?? "" };
}

function computedValueOf({ source }: Entry): { whole: string; brief: string; isExact: boolean } | undefined {
  if (source?.item.kind !== "const") return undefined;
  const computation = { kind: "constant", item: source.item } as const;
  const result = evaluatorOf(source.workspace).evaluate("constant", [computation]).resultOf(computation);
  if (!result || result.problem) return undefined;
  const { value } = result;
  // Printing rounds a float, also in an array or a shape.
  if (typeof value === "object" && value?.kind === "float")
    return { whole: `${value.value}`, brief: `${value.value}`, isExact: true };
  return { whole: formatValue(value), brief: formatBriefly(value), isExact: typeof value !== "object" };
}

export function diffMarkdown({ added, removed, changed, deprecated, unchangedDocs }: Diff): string {
  const all = [added, removed, changed, deprecated, unchangedDocs ?? []].flat();
  if (all.length === 0) return "The API has not changed.\n";
  const hasPackages = all.some((change) => change.package !== all[0].package);
  const inline = (code: string): string => codeSpan(code.replace(/\s*\n\s*/g, " "));
  const named = ({ kind, path, package: name }: Change): string =>
    `${kind} ${codeSpan(path)}${hasPackages && name ? ` in ${codeSpan(name)}` : ""}`;
  const section = <T extends Change>(title: string, changes: T[], detail: (change: T) => string = () => ""): string =>
    changes.length === 0
      ? ""
      : `## ${title}\n\n${[...new Set(changes.map((change) => `- ${named(change)}${detail(change)}`))].join("\n")}`;
  // What comes or goes with its forge or its shape is named on that one's line.
  const withMembers = (title: string, changes: Change[]): string => {
    const byPath = new Map(changes.map((change) => [`${change.package} ${change.path}`, change]));
    const outermost = (change: Change): Change => {
      const outer = byPath.get(`${change.package} ${change.path.replace(/::[^:]*$/, "")}`);
      return outer && outer.path !== change.path ? outermost(outer) : change;
    };
    const groups = groupBy(changes, outermost);
    return section(title, [...groups.keys()], (outer) => {
      const members = groups.get(outer)?.filter((member) => member !== outer) ?? [];
      const names = members.map(({ path }) => codeSpan(path.slice(outer.path.length + 2)));
      return names.length === 0 ? "" : `, with ${names.join(", ")}`;
    });
  };
  const beforeAndAfter = ({ what, before, after }: Diff["changed"][number]): string => {
    if (what === "value") return `: from ${inline(before)} to ${inline(after)}`;
    const lines = `${before.replace(/^/gm, "- ")}\n${after.replace(/^/gm, "+ ")}`;
    return `\n${codeFence(lines, "diff").replace(/^/gm, "  ")}`;
  };
  const deprecation = ({ since, note }: Diff["deprecated"][number]): string =>
    escapeMarkdown(`${since && `, since ${since}`}`) + (note && `: ${note.replace(/\s+/g, " ")}`);
  return `${joinBlocks([
    withMembers("Removed", removed),
    section(
      "Changed signatures",
      changed.filter(({ what }) => what === "signature"),
      beforeAndAfter,
    ),
    section(
      "Changed values",
      changed.filter(({ what }) => what === "value"),
      beforeAndAfter,
    ),
    section("Deprecated", deprecated, deprecation),
    withMembers("Added", added),
    section(
      "Code changed, but not its docs",
      unchangedDocs ?? [],
      ({ file, line }) => ` at ${codeSpan(`${file}:${line}`)}`,
    ),
  ])}\n`;
}
