// Plans a rename, and refuses one that could change what any name means.

import { writtenAt } from "../model/embedded-code";
import { itemsNamedIn, scopeOf } from "../model/items";
import { filesWith } from "../model/paper";
import type { SourceFile } from "../model/types";
import { groupBy } from "../text/collections";
import { type Edit, firstAtOrAfter, startOf } from "../text/span";
import { membersNamed } from "./members";
import { type Occurrence, occurrencesIn } from "./occurrences";
import { withEdits } from "./parts";
import { mayBeItsString, quotedNamesIn } from "./quoted-names";
import { declarationOf, itemOf, kindOf, nameOf, pathOf, sameTarget, type Target, targetsOf } from "./target";
import type { Workspace } from "./workspace";

/** Its message tells the user why nothing was changed. */
export class RenameRefused extends Error {}

const RESERVED = new Set(
  `forge shape proc bind contract uses let mut const constrain prove from observe emit seal return linear if else while for in
   match break continue unsafe true false as self Self super crate K Q Φ Phi _`.split(/\s+/),
);

export function placeOf(at: { file: SourceFile; start: number }): string {
  const { file, span } = writtenAt(at.file, { start: at.start, end: at.start });
  return `${file.name}:${file.lines.lineAt(span.start) + 1}`;
}

/** Every occurrence of a target's name that is, or may be, that target. */
export function referencesTo(workspace: Workspace, target: Target, files?: SourceFile[]): Occurrence[] {
  const searched = files ?? filesThatSee(workspace, target);
  const occurrences = searched.flatMap((file) => occurrencesIn(workspace, file, nameOf(target)));
  return occurrences.filter(({ resolution }) =>
    targetsOf(resolution).some((candidate) => sameTarget(workspace, candidate, target)),
  );
}

function filesThatSee(workspace: Workspace, target: Target): readonly SourceFile[] {
  const declared = declarationOf(target)?.file;
  const home = target.kind === "local" ? target.file : itemOf(target)?.file;
  // What a cell declares is seen by the whole of its paper.
  if (declared && declared !== home) return filesWith(declared);
  return target.kind === "local"
    ? [target.file]
    : [...workspace.files(), ...workspace.guides(), ...workspace.dependencyFiles()];
}

export function renameTarget(occurrence: Occurrence | undefined): Target {
  if (!occurrence) throw new RenameRefused("There is no name here to rename.");
  const { resolution, text } = occurrence;
  if (resolution.kind === "missing")
    throw new RenameRefused(`\`${text}\` is not declared in this workspace, so it cannot be renamed.`);
  if (resolution.kind === "ambiguous")
    throw new RenameRefused(`It is not certain which \`${text}\` this is. Rename it at its declaration.`);
  const { target } = resolution;
  if (target.kind === "builtin")
    throw new RenameRefused(`\`${text}\` is part of the language, so it cannot be renamed.`);
  if (nameOf(target) !== text || text === "self")
    throw new RenameRefused(`\`${text}\` is not a name that can be changed.`);
  return target;
}

export function refuseDependency(workspace: Workspace, target: Target): void {
  const declared = declarationOf(target)?.file;
  if (declared && workspace.isDependency(declared.path))
    throw new RenameRefused(
      `\`${nameOf(target)}\` is declared in the dependency ${workspace.packageOf(declared).name}, and rename never edits a dependency. Open its folder to rename it.`,
    );
}

export interface RenamePlan {
  edits: Map<SourceFile, Edit[]>;
  /** Uses that have the name and may mean something else. They are not among `edits`. */
  guesses: Occurrence[];
  /** Uses in a dependency that depends on this package in turn. They stay as they are. */
  inDependencies: Occurrence[];
}

export function planRename(workspace: Workspace, target: Target, newName: string): RenamePlan {
  const oldName = nameOf(target);
  refuseDependency(workspace, target);
  if (!/^[A-Za-z_Φ][\wΦ]*$/.test(newName))
    throw new RenameRefused(
      `\`${newName}\` is not a valid name. Use letters, digits and \`_\`, and do not start with a digit.`,
    );
  if (RESERVED.has(newName)) throw new RenameRefused(`\`${newName}\` is a reserved word.`);
  if (newName === oldName) return { edits: new Map(), guesses: [], inDependencies: [] };
  refuseNamesake(workspace, target, newName);

  const isGuess = ({ resolution, isInExample, mention }: Occurrence): boolean =>
    resolution.kind === "ambiguous"
      ? isInExample === true || resolution.doubt === "intrinsic" || resolution.doubt === "test-only"
      : mention !== undefined && mayBeItsString(target, mention);
  const everywhere = referencesTo(workspace, target);
  const all = everywhere.filter(({ file }) => !workspace.isDependency(file.path));
  const isPlain = ({ resolution, file, start, end, text }: Occurrence): boolean =>
    resolution.kind === "found" && file.text.slice(start, end).replaceAll("\\", "") === text;
  // A guide follows where it plainly can, and never stands in the way: `check` reports what it is left with.
  const inGuides = all.filter(
    (reference) => reference.file.kind === "guide" && isPlain(reference) && !isGuess(reference),
  );
  const references = all.filter((reference) => !isGuess(reference) && reference.file.kind !== "guide");
  const doubt = references.find((reference) => !isPlain(reference));
  if (doubt)
    throw new RenameRefused(
      `It is not certain that \`${oldName}\` at ${placeOf(doubt)} is this ${kindOf(target)}, so nothing was changed. Qualify it, or give its value a type.`,
    );
  refuseUnreadCode(workspace, target);

  const editOf = ({ start, end, name }: Occurrence): Edit => {
    const spelledOut = name?.role === "field" ? `${newName}: ${oldName}` : `${oldName}: ${newName}`;
    return { start, end, text: name?.shorthand ? spelledOut : newName };
  };
  const planFor = (occurrences: Occurrence[]): RenamePlan["edits"] =>
    new Map([...groupBy(occurrences, ({ file }) => file)].map(([file, inFile]) => [file, inFile.map(editOf)]));
  const quoted = filesThatSee(workspace, target)
    .filter(({ path }) => !workspace.isDependency(path))
    .flatMap((file) => quotedNamesIn(workspace, file, target));
  refuseChangedMeaning(workspace, planFor(references), references, newName);
  return {
    edits: planFor([...references, ...inGuides, ...quoted.filter(({ isCertain }) => isCertain)]),
    guesses: [...all.filter(isGuess), ...quoted.filter(({ isCertain }) => !isCertain)],
    inDependencies: everywhere.filter(({ file }) => workspace.isDependency(file.path)),
  };
}

function refuseNamesake(workspace: Workspace, target: Target, newName: string): void {
  const item = itemOf(target);
  if (!item) return;
  if (target.kind === "parameter") {
    if (item.declaration.parameters.some(({ name }) => name === newName))
      throw new RenameRefused(`\`${item.path}\` already has a parameter \`${newName}\`.`);
    return;
  }
  const scope = scopeOf(item);
  const topLevel = [...itemsNamedIn(item.file, newName), ...workspace.itemsNamed(newName)].filter(
    (other) => !scopeOf(other) && workspace.packageOf(other.file) === workspace.packageOf(item.file),
  );
  const other = (scope ? membersNamed(workspace, scope, newName) : topLevel).find(({ kind }) => kind !== "bind");
  if (other)
    throw new RenameRefused(`\`${newName}\` collides with the ${other.kind} \`${other.path}\` at ${placeOf(other)}.`);
}

/** A use in a statement that does not parse cannot be told from a namesake. */
function refuseUnreadCode(workspace: Workspace, target: Target): void {
  const name = nameOf(target);
  const word = new RegExp(`(?<![\\p{L}\\p{N}_])${name.replace("$", "\\$")}(?![\\p{L}\\p{N}_])`, "u");
  const home = target.kind === "local" ? target : target.kind === "parameter" ? target.item : undefined;
  for (const file of home ? [home.file] : workspace.files()) {
    for (const { start } of file.syntax.errors) {
      if (home && (start < home.piece.start || start > home.piece.end)) continue;
      const code = file.lines.textOf(file.lines.lineAt(start)).replace(/"(?:[^"\\]|\\.)*"|\/\/.*/g, "");
      if (word.test(code))
        throw new RenameRefused(
          `\`${name}\` occurs beside a syntax error at ${placeOf({ file, start })}, so nothing was changed. Fix that first.`,
        );
    }
  }
}

/** Tries the rename, and checks that the new name means at each place what was meant there before. */
function refuseChangedMeaning(
  workspace: Workspace,
  plan: Map<SourceFile, Edit[]>,
  references: Occurrence[],
  newName: string,
): void {
  const moved = (file: SourceFile, offset: number): number =>
    (plan.get(file) ?? []).reduce(
      (sum, edit) => (edit.end <= offset ? sum + edit.text.length - (edit.end - edit.start) : sum),
      offset,
    );
  // Items keep their order, so their index says which is which. So do the locals of a piece.
  const meaningOf = ({ resolution }: Occurrence): string =>
    targetsOf(resolution)
      .map((target) => {
        if (target.kind === "item") return `${target.item.file.path} ${target.item.file.items.indexOf(target.item)}`;
        if (target.kind === "builtin") return pathOf(target);
        const { file, piece } = target.kind === "local" ? target : target.item;
        return `${file.path} ${file.syntax.pieces.indexOf(piece)} ${piece.fragment.names.filter((name) => name.role === "declaration").findIndex((name) => name.local === target.local)}`;
      })
      .join();

  const bystanders = workspace
    .files()
    .flatMap((file) => occurrencesIn(workspace, file, newName))
    .filter(({ resolution }) => resolution.kind === "found");
  const expected = [...references, ...bystanders].map((occurrence) => ({
    occurrence,
    meaning: meaningOf(occurrence),
    start: moved(occurrence.file, occurrence.start),
  }));
  withEdits(workspace, plan, () => {
    for (const [file, checks] of groupBy(expected, ({ occurrence }) => occurrence.file)) {
      const after = occurrencesIn(workspace, workspace.get(file.path) as SourceFile, newName);
      for (const { occurrence, meaning, start } of checks) {
        const now = after[firstAtOrAfter(after, start, startOf)];
        const candidates = now?.name?.shorthand ? after.filter((other) => other.start === now.start) : now ? [now] : [];
        if (candidates.some((candidate) => meaningOf(candidate) === meaning)) continue;
        throw new RenameRefused(
          `\`${newName}\` collides with another name: at ${placeOf(occurrence)} it would no longer mean the same thing.`,
        );
      }
    }
  });
}
