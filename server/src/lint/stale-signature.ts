// stale-signature: a guide's heading that no longer matches the code, or names an item that is gone.
import { posix } from "node:path";
import { sourceSpanOf } from "../model/mapped-doc";
import { isGuide } from "../model/markdown-file";
import type { Guide, Item } from "../model/types";
import { describesToday } from "../resolve/guides/descriptions";
import { itemMeant, itemsMeant, namesakes, pathsOf, subjectOf, withinSubject } from "../resolve/guides/named-item";
import { differenceFrom, headingFor } from "../resolve/guides/signatures";
import { topicsOf } from "../resolve/guides/topics";
import type { Section, Topic } from "../resolve/guides/types";
import type { Workspace } from "../resolve/workspace";
import { regimeNamed } from "../syntax/types";
import { closestTo } from "../text/similar";
import type { Span } from "../text/span";
import { codeSpan } from "../text/strings";
import { type Fix, type LintContext, replaceWith } from "./types";

/** Looking for the nearest name reads every name, so only the first headings get that advice. */
const MAX_ADVISED = 100;

export function staleSignatures({ workspace, file, report }: LintContext): void {
  if (!isGuide(file) || !describesToday(file)) return;
  const topics = [...topicsOf(file).byName.values()]
    .flat()
    .filter(({ form, path }) => form === "section" && path.isMention);
  const described = new Set(topics.map(({ path }) => itemMeant(workspace, file, path)));
  let advised = 0;
  for (const topic of topics) {
    const span = sourceSpanOf(topic.name, topic.name.mark.target);
    const changeTo = (item: Item): Fix => {
      const heading = headingFor(item, topic.path);
      return replaceWith(span, heading, `Change to ${heading}`);
    };
    const [item, other] = itemsMeant(workspace, file, topic.path);
    const difference = item && !other && differenceFrom(item, topic.path);
    if (difference) {
      const message = `${difference} In ${item.file.name} it reads ${codeSpan(headingFor(item, topic.path))}.`;
      report("stale-signature", span, message, [changeTo(item)]);
    }
    if (item || !claimsAnItem(workspace, file, topic)) continue;
    const successor = advised++ < MAX_ADVISED ? successorOf(workspace, file, topic, described) : undefined;
    const removal = { title: "Remove the section", edits: [{ ...extentOf(file, topic.section), text: "" }] };
    const advice = successor
      ? `Did you mean ${codeSpan(headingFor(successor, topic.path))}?`
      : whereElse(workspace, topic);
    report("stale-signature", span, `${absence(topic)} ${advice}`, [
      ...(successor ? [changeTo(successor)] : []),
      removal,
    ]);
  }
}

/** A heading such as `build` may be a command. It means an item if it has DPL's form, or its guide names a source. */
function claimsAnItem(workspace: Workspace, guide: Guide, { path, section }: Topic): boolean {
  const subject = subjectOf(section);
  if (subject?.sources.some((source) => !/\.(?:ds|dust|dpaper)$/i.test(source))) return false;
  if (path.segments.length > 1 && regimeNamed(path.segments[path.segments.length - 2].text)) return true;
  if (path.prefix) return subject !== undefined || /^(?:proc|forge|shape)$/.test(path.prefix.text);
  const isInItem = section.outer?.topic && itemMeant(workspace, guide, section.outer.topic.path);
  return (
    subject !== undefined &&
    !isInItem &&
    (path.suffix !== undefined || /_|::/.test(path.text)) &&
    section.heading?.mark.level !== 1
  );
}

function absence({ path, section }: Topic): string {
  const name = path.text.slice(path.segments[0].start, path.segments.at(-1)?.end);
  const { sources = [], forges = [] } = subjectOf(section) ?? {};
  const place = sources.map((source) => posix.basename(source)).join(" or ") || forges.join(" or ") || "the workspace";
  return `There is no ${codeSpan(name)} in ${place}.`;
}

function whereElse(workspace: Workspace, { path }: Topic): string {
  const [moved, other] = namesakes(workspace, path);
  return moved && !other
    ? `It may have moved to ${moved.file.name}.`
    : "Bring the heading up to date, or remove its section.";
}

/** The same name with another kind or regime, or else the nearest name that the guide does not yet describe. */
function successorOf(
  workspace: Workspace,
  guide: Guide,
  { path, section }: Topic,
  described: Set<Item | undefined>,
): Item | undefined {
  const name = path.segments[path.segments.length - 1].text;
  const subject = subjectOf(section);
  const free = (wanted: string): Item[] => {
    const items = workspace.itemsNamed(wanted).filter((item) => !described.has(item) && item.kind !== "impl");
    return subject ? withinSubject(workspace, guide, subject, items) : items;
  };
  const files = [...pathsOf(workspace, guide, subject?.sources ?? [])].flatMap((source) => workspace.get(source) ?? []);
  const own = files.flatMap(({ items }) => items.filter((item) => !described.has(item)).map((item) => item.name));
  // A name that has grown, as `add` into `add_checked`, is near too.
  const grown = own.filter((other) => `_${other}_`.includes(`_${name}_`) || `_${name}_`.includes(`_${other}_`));
  const nearest =
    closestTo(name, files.length > 0 ? own : workspace.names()) ?? (grown.length === 1 ? grown[0] : undefined);
  const [item, other] = nearest === undefined ? [] : free(nearest);
  return other ? undefined : item;
}

/** From its heading to the start of whatever follows it. */
function extentOf({ doc }: Guide, section: Section): Span {
  let last = section;
  while (last.subsections.length > 0) last = last.subsections[last.subsections.length - 1];
  const final = last.blocks.at(-1) ?? last.heading?.block;
  const next = final && doc.blocks[doc.blocks.indexOf(final) + 1];
  return {
    start: doc.sourceOffset(section.heading?.block.start ?? 0),
    end: next ? doc.sourceOffset(next.start) : doc.end,
  };
}
