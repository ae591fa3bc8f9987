// Finds the part of any guide that describes an item.

import type { Guide, Item } from "../../model/types";
import { append, remembered } from "../../text/collections";
import type { Workspace } from "../workspace";
import { wordsIn } from "./clues";
import { type Excerpt, excerptOf } from "./excerpt";
import { itemMeant, itemsMeant, subjectOf } from "./named-item";
import { topicsOf } from "./topics";
import type { Topic } from "./types";

export interface Description extends Excerpt {
  topic: Topic;
}

/** These tell what was or will be, and not what is. */
const RECORD = /^(?:change(?:s|[-_]?log)|history|news|release(?:s|[-_]?notes)|todo|roadmap|migrat\w+|upgrad\w+)\b/i;

const wordsByGuide = new WeakMap<Guide, Set<string>>();
const indexes = new WeakMap<readonly Guide[], Map<string, Guide[]>>();

export const describesToday = (guide: Guide): boolean => !RECORD.test(guide.name);

/** From a section, or from a table row or list entry. A guide that names the item's file or forge comes first. */
export function descriptionOf(workspace: Workspace, item: Item, inSection: boolean): Description | undefined {
  const candidates = guidesNaming(workspace, item).flatMap((guide) =>
    (topicsOf(guide).byName.get(item.name) ?? [])
      .filter((topic) => (topic.form === "section") === inSection && isMeantAsName(topic))
      .filter((topic) => mayBeAbout(topic, item) && itemMeant(workspace, guide, topic.path) === item)
      .map((topic) => ({ guide, topic })),
  );
  const rank = (topic: Topic): number => (subjectOf(topic.section) ? 0 : 2) + (topic.form === "entry" ? 1 : 0);
  for (const { guide, topic } of candidates.sort((a, b) => rank(a.topic) - rank(b.topic))) {
    const isAnother = ({ path }: Topic): boolean =>
      Boolean(path.prefix ?? path.suffix) || itemsMeant(workspace, guide, path).length > 0;
    const excerpt = excerptOf(guide, topic, item, isAnother);
    if (excerpt) return { ...excerpt, topic };
  }
  return undefined;
}

/** A quick test, since every guide of a large library may describe an `init` of its own. */
function mayBeAbout({ section }: Topic, { file, path }: Item): boolean {
  const subject = subjectOf(section);
  return (
    !subject ||
    subject.sources.some((source) => source.endsWith(file.name)) ||
    subject.forges.some((forge) => path.includes(forge))
  );
}

/** In a list or under `Name`, a plain word such as `help` is more often a command or a key than an item. */
function isMeantAsName({ form, path, prefix, section }: Topic): boolean {
  if (form === "section" || prefix || !/^[A-Za-z][a-z\d]*$/.test(path.text)) return true;
  return subjectOf(section) !== undefined || section.topic !== undefined;
}

/** Only the guides that may hold a name are parsed, so a hover does not wait for them all. */
function guidesNaming(workspace: Workspace, { file, name }: Item): Guide[] {
  const guides = workspace.isDependency(file.path) ? workspace.dependencyGuides() : workspace.guides();
  const index = remembered(indexes, guides, () => {
    const byWord = new Map<string, Guide[]>();
    for (const guide of guides.filter(describesToday))
      for (const word of wordsNearCode(guide)) append(byWord, word, guide);
    return byWord;
  });
  return index.get(name) ?? [];
}

function wordsNearCode(guide: Guide): Set<string> {
  return remembered(wordsByGuide, guide, () => new Set((guide.text.match(/`.*/g) ?? []).flatMap(wordsIn)));
}
