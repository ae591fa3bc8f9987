// What can be written in code.
import type { CompletionItem } from "vscode-languageserver";
import type { SourceFile } from "../../model/types";
import { codeTargets, meaningOf, roleFor, spellingOf } from "../../resolve/code-targets";
import { itemOf, kindOf, nameOf, pathOf, type Scope, type Target } from "../../resolve/target";
import type { Workspace } from "../../resolve/workspace";
import { surroundingsAt } from "../../syntax/brackets";
import { type Probe, probeAt } from "../../syntax/probe";
import { matchesLoosely } from "../../text/similar";
import { lastAtOrBefore, startOf } from "../../text/span";
import { excerpt, squeezed } from "../../text/strings";
import { appearanceOf, deprecationTags } from "../connection/kinds";
import { Describer, signatureOfTarget } from "../hints/describe";
import type { Session } from "../session/session";
import { type Choices, MAX_CHOICES, markdown } from "./choices";
import { declaresName, keywordChoices, positionOf, snippetChoices } from "./code-keywords";

/** Code with a cursor in it. */
interface Typing {
  file: SourceFile;
  offset: number;
  /** For an example, the scope of its doc. */
  around?: Scope;
}

const WRAPPER = "K main {\n";

export function codeChoices(session: Session, { file, offset, around }: Typing): Choices | undefined {
  const typed = /\$?[\p{L}\p{N}_]*$/u.exec(file.text.slice(Math.max(0, offset - 200), offset))?.[0] ?? "";
  if (/^\p{N}/u.test(typed) || file.syntax.refusal) return undefined;
  // An example may hold statements, which only a process can. Declarations can stand there too.
  const prefix = around ? WRAPPER : "";
  const text = prefix + file.text;
  const cursor = prefix.length + offset - typed.length;
  const { pieces } = file.syntax;
  const from = around ? 0 : (pieces[lastAtOrBefore(pieces, cursor, startOf)]?.start ?? 0);
  const surroundings = surroundingsAt(text, from, cursor);
  if (!surroundings || surroundings.isInString) return undefined;

  const { open, start, codeEnd } = surroundings;
  const before = text.slice(start, codeEnd);
  if (declaresName(before)) return undefined;
  const position = positionOf(before, text.slice(codeEnd, cursor), open.at(-1)?.bracket);
  const probe = position === "statement" || position === "operand" ? probeAt(text, surroundings, cursor) : undefined;
  if (probe) probe.piece.start -= prefix.length;
  const scope = { file, item: file.itemAround((around || open.length === 0 ? cursor : open[0].at) - prefix.length) };
  const holdsDeclarations = around
    ? open.length === 1
    : open.length === 1 && scope.item?.piece.containerEnd !== undefined;

  const keywords: CompletionItem[] = [];
  if (position === "statement" && holdsDeclarations) keywords.push(...keywordChoices("declaration"));
  const isValue = probe?.name.role === "value" && !probe.name.path;
  if (isValue || (position !== "statement" && position !== "operand"))
    keywords.push(...keywordChoices(position).filter(({ label }) => !keywords.some((other) => other.label === label)));
  const namesType = (isValue || probe?.name.role === "type") && !probe?.name.path;
  if (namesType && [scope.item, scope.item?.parent].some((item) => item?.kind === "impl" || item?.kind === "trait"))
    keywords.push(...keywordChoices("type in impl"));
  const { near, far, isIncomplete } = probe
    ? targetChoices(session, around ? [scope, around] : [scope], probe, typed)
    : { near: [], far: [], isIncomplete: false };
  const startsDeclaration = position === "declaration" || (position === "statement" && holdsDeclarations && !around);
  const snippets = startsDeclaration && session.client.snippets ? snippetChoices(file.text.trim() === typed) : [];
  const items = withBareNamesFirst([...near, ...keywords, ...snippets, ...far]);
  return items.length > 0 ? { typed, items, isIncomplete, keepsRest: true } : undefined;
}

/** Of the choices that a name finds, the name itself stands first, so that Enter leaves it as it was typed. */
function withBareNamesFirst(items: CompletionItem[]): CompletionItem[] {
  const byLabel = new Map(items.toReversed().map((item) => [item.label, item]));
  return [...new Set(items.flatMap((item) => [byLabel.get(item.filterText ?? "") ?? item, item]))];
}

/** Those from this file come before the keywords, and the rest after. */
function targetChoices(
  session: Session,
  scopes: Scope[],
  probe: Probe,
  typed: string,
): { near: CompletionItem[]; far: CompletionItem[]; isIncomplete: boolean } {
  const { workspace } = session;
  const describer = new Describer(session, false);
  const result = { near: [] as CompletionItem[], far: [] as CompletionItem[], isIncomplete: false };
  const seen = new Set<string>();
  const labels = new Set<string>();

  const { matching, isCut } = matchingTargets(workspace, scopes, probe, typed);
  result.isIncomplete = isCut;

  for (const target of matching) {
    const name = nameOf(target);
    const item = itemOf(target);
    const scope = scopes.find(({ file }) => file === item?.file);
    const isNear = scope !== undefined || target.kind === "local";
    if (item && !scope && item.hidden) continue;
    // Built-ins come last, and always have room. So does a name that has been typed in full.
    if (item && labels.size >= MAX_CHOICES && name !== typed) {
      result.isIncomplete = true;
      continue;
    }
    const key = `${kindOf(target)} ${pathOf(target)} ${item?.regime}`;
    if (seen.has(key)) continue;

    const list = isNear ? result.near : result.far;
    const add = (label: string, choice: Partial<CompletionItem>): void => {
      if (!labels.has(label)) list.push({ label, filterText: name, kind: appearanceOf(target).completion, ...choice });
      labels.add(label);
    };
    const from = scope ?? scopes[scopes.length - 1];
    const spelling = spellingOf(workspace, from, probe, target);
    if (spelling !== name && probe.name.role !== "bound") {
      const { kind } = meaningOf(workspace, from, probe.name, name, roleFor(target, probe.name.role));
      // An ambiguous name is still valid code, and one that is not in sight may be about to be declared.
      if (kind === "ambiguous")
        add(name, { documentation: markdown(`It is not certain which \`${name}\` this would be.`) });
      else if (kind === "missing" && spelling !== undefined) add(name, {});
    }
    if (spelling === undefined) continue;
    // Files that reopen a forge may each declare this path, and only the nearest can be named.
    seen.add(key);
    add(spelling, describedChoice(describer, target, spelling));
  }
  return result;
}

/** When there is no room for all, names that start with what was typed come before looser matches. */
function matchingTargets(
  workspace: Workspace,
  scopes: Scope[],
  probe: Probe,
  typed: string,
): { matching: Target[]; isCut: boolean } {
  const all: Target[] = [];
  const starting = new Set<Target>();
  const isCut = (): boolean => starting.size >= MAX_CHOICES;
  const isWanted = (name: string): boolean => (isCut() ? name === typed : matchesLoosely(typed, name));
  for (const target of codeTargets(workspace, scopes, probe, isWanted)) {
    if (!matchesLoosely(typed, nameOf(target))) continue;
    all.push(target);
    if (nameOf(target).toLowerCase().startsWith(typed.toLowerCase())) starting.add(target);
  }
  const matching = all.length > MAX_CHOICES ? [...starting, ...all.filter((target) => !starting.has(target))] : all;
  return { matching, isCut: isCut() };
}

function describedChoice(describer: Describer, target: Target, spelling: string): Partial<CompletionItem> {
  const signature = squeezed(signatureOfTarget(target));
  const parameters = /^[^(]*?\w(\(.*)/.exec(
    kindOf(target) === "proc" || kindOf(target) === "operation" ? signature : "",
  )?.[1];
  const owner = target.kind === "item" && !spelling.includes("::") ? target.item.parent?.path : undefined;
  return {
    detail: excerpt(signature, 120),
    labelDetails: { detail: parameters && excerpt(parameters), description: owner },
    documentation: markdown(describer.target(target)),
    ...(kindOf(target) === "macro" && { insertText: `${spelling}!` }),
    ...deprecationTags(target),
  };
}
