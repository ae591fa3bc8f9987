// The labels, citation keys and footnotes that can be referred to. A work is found by its authors and title too.
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { wordsOf } from "../../markdown/tree-helpers";
import { bibliographyOf } from "../../paper/bibliography/bibliography";
import type { BibEntry } from "../../paper/bibliography/library";
import { shortAuthors } from "../../paper/bibliography/style";
import { resolveKey } from "../../paper/keys";
import { anchorName } from "../../paper/numbering";
import { outlineAround } from "../../resolve/outline";
import { remembered } from "../../text/collections";
import { matchesLoosely } from "../../text/similar";
import { excerpt } from "../../text/strings";
import { Describer } from "../hints/describe";
import { type Choices, type DocContext, MAX_CHOICES, markdown } from "./choices";

const searchWords = new WeakMap<BibEntry, string[]>();

export function keyChoices(context: DocContext, typed: string): Choices {
  const works = workChoices(context, typed);
  return { ...works, items: [...labelChoices(context, typed, false).items, ...works.items] };
}

/** A plain place, such as a span with an id, has no name for `@label` to print. */
export function labelChoices({ session, doc }: DocContext, typed: string, withPlaces = true): Choices {
  const describer = new Describer(session, false);
  const labels = [...outlineAround(doc).anchors.values()].filter(
    ({ label, name, at }) => label?.text === name && (withPlaces || !["styled", "division"].includes(at.mark.kind)),
  );
  const items = labels.map((anchor) => ({
    label: anchor.name,
    kind: CompletionItemKind.Reference,
    detail: anchorName(anchor),
    labelDetails: { description: anchorName(anchor) },
    documentation: markdown(describer.cited({ kind: "anchor", anchor })),
  }));
  return { typed, items };
}

export function workChoices({ session, doc }: DocContext, typed: string): Choices {
  const describer = new Describer(session, false);
  const entries = [...bibliographyOf(session.workspace, doc.file).entries];
  const sought = folded(typed);
  const found = entries.flatMap(([key, entry]) => {
    if (key.toLowerCase().startsWith(typed.toLowerCase())) return { key, rank: key === typed ? 0 : 1, filterText: key };
    // The editor filters again, so it is given what was typed to match against.
    if (wordsIn(entry).some((word) => word.startsWith(sought))) return { key, rank: 2, filterText: `${typed} ${key}` };
    return matchesLoosely(typed, key) ? { key, rank: 3, filterText: key } : [];
  });
  const best = found.sort((a, b) => a.rank - b.rank).slice(0, MAX_CHOICES);
  const items = best.map(({ key, filterText }): CompletionItem => {
    const cited = resolveKey(session.workspace, doc.file, key);
    const choice = { label: key, filterText, kind: CompletionItemKind.Text };
    if (cited?.kind !== "entry") return choice;
    const authors = shortAuthors(cited.work);
    const description = excerpt([authors, wordsOf(cited.work.title ?? [])].filter(Boolean).join(": "));
    return {
      ...choice,
      detail: authors,
      labelDetails: { description },
      documentation: markdown(describer.cited(cited)),
    };
  });
  // Each further letter may match other words, which the editor cannot see.
  return { typed, items, isIncomplete: entries.length > 0 };
}

/** From the raw fields, since reading every entry of a large library would be slow. */
function wordsIn(entry: BibEntry): string[] {
  return remembered(searchWords, entry, () => {
    const pieces = ["author", "editor", "title"].flatMap((name) => entry.fields.get(name)?.pieces ?? []);
    const text = pieces.map((piece) => piece.text).join(" ");
    const unaccented = text.replace(/\\(?:[^a-zA-Z]|[cdkruvH](?:\s+|(?=\{))|(?:emph|text\w+)\s*)?|[{}]/g, "");
    return folded(unaccented).match(/[\p{L}\p{N}]+/gu) ?? [];
  });
}

const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function footnoteChoices({ doc }: DocContext, typed: string): Choices {
  const labels = outlineAround(doc).footnotes.flatMap((footnote) => footnote.at.mark.label?.text ?? []);
  return { typed, items: labels.map((label) => ({ label, kind: CompletionItemKind.Reference })) };
}
