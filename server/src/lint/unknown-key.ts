// unknown-citation and unknown-reference: an `@key` that names nothing, or in a paper a footnote that is not there.
import { sourceSpanOf } from "../model/mapped-doc";
import { bibliographyOf } from "../paper/bibliography/bibliography";
import { placeIn } from "../paper/bibliography/entry";
import { CROSS_REFERENCE, resolveKey } from "../paper/keys";
import { outlineOf } from "../resolve/outline";
import { closestTo } from "../text/similar";
import type { Span } from "../text/span";
import { type LintContext, replaceWith } from "./types";

export function unknownKeys({ workspace, file, marks, report }: LintContext): void {
  if (file.kind !== "paper") return;
  const outline = outlineOf(file, undefined);
  let advised = 0;

  const complain = (key: string, span: Span, isLabel: boolean): void => {
    const at = file.text[span.start] === "@" ? "@" : "";
    const { entries, isNamed } = bibliographyOf(workspace, file);
    const entry = entries.get(key);
    const broken = entry?.read().problems.find(({ code }) => code === "broken");
    const isReference = isLabel || CROSS_REFERENCE.test(key);
    const labels = (): string[] => [...outline.anchors.values()].flatMap((anchor) => anchor.label?.text ?? []);
    const meant =
      advised++ < 100 && (isLabel || !entry) ? closestTo(key, isReference ? labels() : entries.keys()) : undefined;
    let message = `\`${key}\` is not in the bibliography.`;
    let advice = "Add it there, or write `\\@` for a plain @.";
    if (isReference)
      [message, advice] = [`Nothing is labelled \`${key}\`.`, `Add \`{#${key}}\` to what it should point to.`];
    else if (entry && broken)
      [message, advice] = [
        `The entry \`${key}\` cannot be read, because of its \`${broken.field}\` at ${placeIn(entry.file, broken.start)}.`,
        broken.message,
      ];
    else if (!isNamed)
      advice = "Name one in the front matter (`bibliography: references.bib`), or write `\\@` for a plain @.";
    const fixes = meant ? [replaceWith(span, at + meant)] : [];
    if (!isReference && at) fixes.push(replaceWith({ start: span.start, end: span.start }, "\\", "Escape the @"));
    report(
      isReference ? "unknown-reference" : "unknown-citation",
      span,
      `${message} ${meant ? `Did you mean \`${at}${meant}\`?` : advice}`,
      fixes,
    );
  };

  for (const at of marks) {
    const { mark } = at;
    if (at.doc.owner?.hidden) continue;
    if (mark.kind === "footnoteCall" && !outline.footnoteByLabel.has(mark.label.text)) {
      report(
        "unknown-reference",
        sourceSpanOf(at),
        `There is no footnote \`${mark.label.text}\`. Add a line \`[^${mark.label.text}]: …\`.`,
      );
    }
    if (mark.kind !== "citation") continue;
    const isLabel = mark.refersBy !== undefined;
    for (const { key } of mark.entries)
      if (!resolveKey(workspace, file, key.text, isLabel)) complain(key.text, sourceSpanOf(at, key), isLabel);
  }
}
