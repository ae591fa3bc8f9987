// broken-link: a link that leads nowhere.
import { parseItemPath } from "../markdown/destination";
import { sourceSpanOf } from "../model/mapped-doc";
import { ANYTHING, PREFIXES } from "../resolve/filters";
import { resolveLink, scopeOfDoc, writtenDestination } from "../resolve/links";
import { resolvePath } from "../resolve/lookup";
import { linkTextFor, nearestPath } from "../resolve/naming";
import { itemTarget, kindOf, targetsOf } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import { regimeNamed } from "../syntax/types";
import { closestTo } from "../text/similar";
import { applyEdits } from "../text/span";
import { codeSpan, excerpt } from "../text/strings";
import { type CheckedLink, type Fix, type LintContext, replaceWith } from "./types";

/** Looking for the nearest name reads every name, so a file full of broken links gets advice on the first ones. */
const MAX_ADVISED = 100;

export function brokenLinks({ workspace, links, destinations, report }: LintContext): void {
  let advised = 0;
  for (const link of links) {
    if (link.resolution.kind !== "missing") continue;
    const { path, span } = link;
    if (path.prefix && !PREFIXES.has(path.prefix.text)) {
      const prefixSpan = { start: span.start, end: span.start + path.prefix.text.length };
      const meant = closestTo(path.prefix.text, PREFIXES.keys());
      const advice = meant
        ? `Did you mean \`${meant}@\`?`
        : "Use `shape@`, `proc@`, `forge@`, `const@`, `field@`, `bind@`, `type@`, `macro@` or `prim@`.";
      const fix = meant
        ? replaceWith(prefixSpan, meant)
        : replaceWith({ ...prefixSpan, end: prefixSpan.end + 1 }, "", "Remove the prefix");
      report("broken-link", prefixSpan, `Unknown kind prefix \`${path.prefix.text}@\`. ${advice}`, [fix]);
      continue;
    }
    const correction = advised++ < MAX_ADVISED ? correct(workspace, link) : undefined;
    const problem = correction?.problem ?? `Unresolved link to ${codeSpan(excerpt(path.text))}.`;
    const advice = correction ? `Did you mean \`${correction.text}\`?` : generalAdvice(link);
    report("broken-link", span, `${problem} ${advice}`, [
      ...(correction ? [replaceWith(span, correction.text)] : []),
      ...escapeFix(link),
    ]);
  }

  for (const at of destinations) {
    const { destination, target } = writtenDestination(at.mark) ?? {};
    const isEmbeddedImage =
      at.mark.kind === "image" && destination?.kind === "blocked" && destination.href.startsWith("data:image/");
    if (destination?.kind !== "blocked" || isEmbeddedImage) continue;
    const scheme = excerpt(destination.href.slice(0, destination.href.indexOf(":") + 1));
    report(
      "broken-link",
      sourceSpanOf(at, target),
      `A ${codeSpan(scheme)} link is never made live. Use \`https:\`, a relative path or an item's path.`,
    );
  }
}

function correct(workspace: Workspace, { path, at }: CheckedLink): { text: string; problem?: string } | undefined {
  const scope = scopeOfDoc(at.doc);
  const resolves = (text: string): boolean => resolveLink(workspace, scope, parseItemPath(text)).kind !== "missing";
  if (path.anchor?.text.includes("#")) {
    return { text: path.text.split("#", 2).join("#"), problem: `\`${path.text}\` has more than one anchor.` };
  }
  if (path.segments.length === 0) {
    const text = path.text.replaceAll(".", "::");
    const isPath = path.text.includes(".") && parseItemPath(text).segments.length > 0;
    const head = text.split("::")[0];
    if (!isPath || !(resolves(text) || resolves(head))) return undefined;
    return { text, problem: `Unresolved link to \`${path.text}\`: a path is written with \`::\`, not \`.\`.` };
  }

  const names = path.segments.map((segment) => segment.text);
  const anchor = path.anchor ? `#${path.anchor.text}` : "";
  const withoutRegime = names.filter((name, index) => index !== names.length - 2 || !regimeNamed(name));
  const [other] = targetsOf(resolvePath(workspace, scope, withoutRegime, ANYTHING));
  const otherText = other && linkTextFor(workspace, scope, other);
  if (other && otherText) {
    const regime = other.kind === "item" && other.item.regime ? ` in the ${other.item.regime} regime` : "";
    return {
      text: otherText + anchor,
      problem: `Unresolved link to \`${path.text}\`: \`${withoutRegime.join("::")}\` is a ${kindOf(other)}${regime}.`,
    };
  }

  const nearest = nearestPath(workspace, scope, names);
  if (nearest)
    return {
      text: applyEdits(
        path.text,
        path.segments.map((segment, index) => ({ ...segment, text: nearest[index] })),
      ),
    };
  const [elsewhere, another] = workspace.itemsNamed(names[names.length - 1]);
  const text = elsewhere && !another ? linkTextFor(workspace, scope, itemTarget(elsewhere)) : undefined;
  return text === undefined ? undefined : { text: text + anchor };
}

function generalAdvice({ at: { mark }, path }: CheckedLink): string {
  if (mark.kind !== "link" || mark.form === "inline") return "No item or file has that name here.";
  if (mark.form === "reference")
    return `Add a definition, such as \`[${excerpt(path.text)}]: https://…\`, or name an item.`;
  return "If it is not meant as a link, escape the brackets: `\\[` and `\\]`.";
}

function escapeFix({ at }: CheckedLink): Fix[] {
  const { mark } = at;
  if (mark.kind !== "link" || (mark.form !== "shortcut" && mark.form !== "reference")) return [];
  const offsets =
    mark.end > mark.textSpan.end + 1
      ? [mark.start, mark.textSpan.end, mark.textSpan.end + 1, mark.end - 1]
      : [mark.start, mark.end - 1];
  return [
    {
      title: "Escape the brackets",
      edits: offsets.map((offset) => ({ ...sourceSpanOf(at, { start: offset, end: offset }), text: "\\" })),
    },
  ];
}
