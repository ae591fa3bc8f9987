// What the code says of an item, for any format. It is shown apart from what people wrote.
import { marksIn } from "../model/mapped-doc";
import type { Item, SourceFile } from "../model/types";
import { effectsOf, isCall, isConstant, resultsOf, writtenValueOf } from "../resolve/behaviour";
import { shownDocs } from "../resolve/fallback";
import { isTestItem } from "../resolve/test-code";
import { returnersOf, type Use, usesOf } from "../resolve/uses";
import type { Workspace } from "../resolve/workspace";
import { callEnd } from "../syntax/brackets";
import { groupBy } from "../text/collections";
import { excerpt, squeezed } from "../text/strings";

export const FACTS_TITLE = "From the code";

export interface Fact {
  title: string;
  entries: FactEntry[];
  /** Words that follow the list, and say that it is not whole. */
  rest: string;
  /** Such a list can be of any length, and may be folded. */
  isOfUsers?: boolean;
}

export interface FactEntry {
  /** Plain words before the code. */
  lead?: string | undefined;
  code: string;
  /** What the code names. */
  item?: Item;
  /** A constant's value, as written. */
  value?: string | undefined;
}

/** Whose uses are listed. A document of one file lists only that file's, and says so. */
export type Reach = "workspace" | "file";

const MAX_VALUE_LENGTH = 40;
const MAX_CALL_LENGTH = 100;
const PERHAPS = "and perhaps others";

export function factsOf(workspace: Workspace, item: Item, reach: Reach): Fact[] {
  const facts = item.kind === "proc" ? [resultsFact(workspace, item), effectsFact(workspace, item)] : [];
  facts.push(...useFacts(workspace, item, reach));
  return facts.filter(({ entries }) => entries.length > 0);
}

/** The list as a phrase. `plain` writes our own words. */
export function joined(
  { entries, rest }: Fact,
  write: (entry: FactEntry) => string,
  plain: (text: string) => string = String,
): string {
  const parts = entries.map(
    (entry, index) =>
      plain((index === 0 ? "" : entry.lead === "in" ? " " : ", ") + (entry.lead ? `${entry.lead} ` : "")) +
      write(entry),
  );
  return parts.join("") + (rest && plain(`, ${rest}`));
}

/** No more than `limit` entries, and the number of the others. */
export function shortened(fact: Fact, limit: number): Fact {
  const more = fact.entries.length - limit;
  if (more <= 1) return fact;
  return { ...fact, entries: fact.entries.slice(0, limit), rest: `and ${more} more${fact.rest && `, ${fact.rest}`}` };
}

/** A neighbour goes by its name, and an item of another package by that package's too. */
function entryFor(workspace: Workspace, item: Item, from: Item): FactEntry {
  if (item.file === from.file) return { code: item.parent === from.parent ? item.name : item.path, item };
  const owner = workspace.packageOf(item.file);
  // A dependency's users are said to be in this workspace.
  const isForeign =
    owner.name !== "" &&
    owner !== workspace.packageOf(from.file) &&
    (workspace.isDependency(item.file.path) || !workspace.isDependency(from.file.path));
  return { code: isForeign ? `${owner.name.replaceAll("-", "_")}::${item.path}` : item.path, item };
}

function resultsFact(workspace: Workspace, process: Item): Fact {
  const { constants, literals, hasOthers, hasNone } = resultsOf(workspace, process);
  const byName = groupBy(constants, ({ name }) => name);
  const named = constants.map((constant): FactEntry => {
    const value = writtenValueOf(constant);
    const hasNamesake = (byName.get(constant.name)?.length ?? 0) > 1;
    const code =
      hasNamesake || constant.kind === "variant" ? entryFor(workspace, constant, process).code : constant.name;
    return { code, item: constant, value: value && excerpt(value, MAX_VALUE_LENGTH) };
  });
  return {
    title: "Returns",
    entries: [...named, ...literals.map((literal) => ({ code: excerpt(squeezed(literal), MAX_VALUE_LENGTH) }))],
    rest: hasOthers ? (hasNone ? "or another value, or none" : "or another value") : hasNone ? "or no value" : "",
  };
}

function effectsFact(workspace: Workspace, process: Item): Fact {
  const { own, throughCalls, mayHaveOthers } = effectsOf(workspace, process);
  const lead = own.length > 0 ? "and through calls" : "through calls";
  return {
    title: "Effects",
    entries: [
      ...own.map((code) => ({ code })),
      ...throughCalls.map((code, index) => ({ lead: index === 0 ? lead : undefined, code })),
    ],
    rest: mayHaveOthers ? PERHAPS : "",
  };
}

function useFacts(workspace: Workspace, item: Item, reach: Reach): Fact[] {
  const { certain, uncertainIn } = usesOf(workspace, item);
  if (certain.length === 0) return [];
  const where = reach === "file" ? " in this file" : workspace.isDependency(item.file.path) ? " in this workspace" : "";
  const isInReach = (file: SourceFile): boolean => reach === "workspace" || file === item.file;
  const fact = (verb: string, all: Item[], doubted: ReadonlySet<SourceFile>[]): Fact => {
    const users = all.filter(({ file }) => isInReach(file));
    const shown = users.filter(({ hidden }) => !hidden);
    const tests = new Set(shown.filter((user) => isTestItem(workspace, user)));
    const isDoubted = doubted.some((files) => (reach === "file" ? files.has(item.file) : files.size > 0));
    return {
      title: `${verb}${where} by`,
      entries: [...shown.filter((user) => !tests.has(user)), ...tests].map((user) => entryFor(workspace, user, item)),
      isOfUsers: true,
      rest: shown.length < users.length ? "and others" : isDoubted ? PERHAPS : "",
    };
  };

  const isCallable = item.kind === "proc" || item.kind === "macro";
  const calls = isCallable ? certain.filter(({ name }) => isCall(name)) : [];
  const returners = isConstant(item) ? returnersOf(workspace, item) : undefined;
  const listed = new Set(returners?.certain ?? calls.map(({ user }) => user));
  const others = new Set(certain.map(({ user }) => user).filter((user) => !listed.has(user)));
  const first = returners
    ? fact("Returned", returners.certain, returners.uncertainIn)
    : fact("Called", [...listed], uncertainIn);
  const shownCalls = calls.filter(({ user }) => !user.hidden && isInReach(user.file));
  return [
    first,
    fact(first.entries.length > 0 ? "Also used" : "Used", [...others], uncertainIn),
    ...realCall(workspace, item, shownCalls),
  ];
}

/** For an item whose docs have no example. A test shows best how it is meant to be called. */
function realCall(workspace: Workspace, item: Item, calls: Use[]): Fact[] {
  const hasExample = (): boolean =>
    marksIn(shownDocs(workspace, item)).some(({ mark }) => mark.kind === "code" && mark.info.isDpl);
  if (calls.length === 0 || hasExample()) return [];
  const use = calls.find(({ user }) => isTestItem(workspace, user)) ?? calls[0];
  const entries = [{ code: callText(use) }, { ...entryFor(workspace, use.user, item), lead: "in" }];
  return [{ title: "A real call", entries, rest: "" }];
}

/** The whole statement if it is a line of its own, and otherwise the call alone. */
function callText({ user: { file }, piece, name }: Use): string {
  const { text } = file;
  let head = name;
  while (head.role === "method" || head.role === "field") {
    if (!head.receiver || head.receiver.start > head.start) break;
    head = head.receiver;
  }
  const start = piece.start + (head.path?.[0] ?? head).start;
  const end = callEnd(text, piece.start + name.end, piece.end);
  const number = file.lines.lineAt(start);
  const [from, to] = [file.lines.starts[number], file.lines.endOf(number)];
  const line = to - from <= 2 * MAX_CALL_LENGTH && end <= to ? text.slice(from, to).trim() : "";
  const isStatement = line.length <= MAX_CALL_LENGTH && /^(?:let|mut|constrain|assert|emit)\b[^{}]*;$/.test(line);
  return isStatement
    ? line.slice(0, -1)
    : excerpt(squeezed(text.slice(start, end)).replace(/(?<=\() |,? (?=\))/g, ""), MAX_CALL_LENGTH);
}
