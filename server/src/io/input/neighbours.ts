// Reads what a file that is given alone needs of the files around it. Most need nothing, and then nothing is read.
import { posix } from "node:path";
import type { ItemPath } from "../../markdown/types";
import { computedCodeOf, embeddedLineAt } from "../../model/embedded-code";
import { exampleOf } from "../../model/example";
import { parseFile } from "../../model/file";
import { isNamespace, scopeOf } from "../../model/items";
import { isGuide, MARKDOWN_EXTENSION } from "../../model/markdown-file";
import { isDocumented } from "../../model/skeleton";
import type { Doc, Guide, Item, SourceFile } from "../../model/types";
import { builtinNamed } from "../../resolve/builtins";
import { resolveInScope } from "../../resolve/code-names";
import { topicsOf } from "../../resolve/guides/topics";
import type { Context } from "../../resolve/guides/types";
import { resolveLink, scopeOfDoc, writtenDestination } from "../../resolve/links";
import { itemOf, type Resolution, type Scope, targetsOf } from "../../resolve/target";
import type { Workspace } from "../../resolve/workspace";
import type { Name, Piece } from "../../syntax/types";
import { once, remembered } from "../../text/collections";
import { isInside } from "../paths";
import type { Files } from "../world";
import { type Finding, SourceTree } from "./discover";
import { outermostPackageOf, type Root } from "./host";
import { readText } from "./read";
import { readMarkdown } from "./sources";

/** With `runsExamples`, also all the code that the files' examples reach. */
export function loadNeighbours(
  files: Files,
  workspace: Workspace,
  surroundings: Root[],
  lone: SourceFile[],
  runsExamples: boolean,
): void {
  const neighbours = new Neighbours(files, workspace, surroundings);
  const undocumented = new Set(
    lone
      .flatMap((file) => (file.kind === "paper" ? [] : file.items.filter((item) => !isDocumented(item))))
      .map(({ name }) => name),
  );
  let needsGuides = undocumented.size > 0 || lone.some(isGuide);
  for (const file of lone) {
    // A reference says what each process returns and does, through its calls.
    if (file.kind !== "paper") neighbours.follow(file.items.filter(({ kind }) => kind === "proc"));
    // Tangling names what a paper takes from the library, unless a neighbour declares it.
    else neighbours.follow(file.items.filter(namesLibrary));
    for (const { mark, doc } of file.marks()) {
      const destination = writtenDestination(mark)?.destination;
      if (destination?.kind === "item") neighbours.loadForLink(scopeOfDoc(doc), destination);
      else if (destination?.kind === "file")
        needsGuides ||= !!destination.anchor && MARKDOWN_EXTENSION.test(destination.path);
      else if (mark.kind === "code" && mark.info.isDpl)
        neighbours.loadForCode(exampleOf(mark).syntax.pieces, () => doc, runsExamples);
    }
    for (const code of computedCodeOf(file)) {
      const parsed = code.parsed();
      neighbours.loadForCode(parsed.syntax.pieces, (offset) => embeddedLineAt(parsed, offset)?.doc as Doc, true);
    }
  }
  if (needsGuides) for (const guide of neighbours.loadGuides(lone)) neighbours.loadForGuide(guide, undocumented);
}

const namesLibrary = ({ kind, piece }: Item): boolean =>
  (kind === "proc" || kind === "const") &&
  piece.fragment.names.some(({ text, local, declares }) => !local && !declares && builtinNamed(text)?.isInLibrary);

const KEYWORDS =
  "forge|module|mod|shape|struct|enum|trait|impl|for|type|const|static|mut|macro|proc|process|fn|effect|bind|Phi";

/** Tells, without parsing it, whether a text may declare any of some names. A variant follows no keyword. */
export function declarationTest(names: string[]): (text: string) => boolean {
  const named = `(?:${names.map((name) => name.replace(/\W/g, ".")).join("|")})(?!\\w)`;
  const declaration = new RegExp(
    `(?:\\b(?:${KEYWORDS})|[KQΦ])(?:\\s+|\\s*::\\s*)(?:\\w+\\s*::\\s*|Φ\\s*::\\s*)*${named}`,
  );
  return (text) => names.some((name) => text.includes(name)) && (declaration.test(text) || /\benum\s/.test(text));
}

/** Whether no other file could hold something nearer. */
function isSettled(resolution: Resolution, scope: Scope): boolean {
  const item = resolution.kind === "found" ? itemOf(resolution.target) : undefined;
  if (item?.file !== scope.file) return false;
  const around = scope.item && (scope.item.kind === "forge" ? scope.item : scopeOf(scope.item));
  return around === undefined || item.path.startsWith(`${around.path}::`);
}

const pathsOf = (findings: Finding[], kind: "source" | "guide"): string[] =>
  findings.flatMap((finding) => (finding.kind === kind ? finding.path : []));

class Neighbours {
  private readonly asked = new Set<string>();
  private readonly given = new Set<Resolution | string>();
  private readonly followed = new Set<Item>();
  private readonly walked = new Map<string, Finding[]>();

  constructor(
    private readonly files: Files,
    private readonly workspace: Workspace,
    private readonly surroundings: Root[],
  ) {}

  loadForLink(scope: Scope, path: ItemPath): void {
    if (isSettled(resolveLink(this.workspace, scope, path), scope)) return;
    for (const { text } of path.segments) this.load(text);
  }

  /** For code in docs. */
  loadForCode(pieces: readonly Piece[], docAt: (offset: number) => Doc, isRun: boolean): void {
    const own = new Set(
      pieces.flatMap(({ fragment }) => fragment.names.flatMap(({ declares }) => declares?.name ?? [])),
    );
    const reached = pieces.flatMap(({ fragment, start }) =>
      fragment.names.flatMap((name) =>
        own.has(name.text) && !name.path ? [] : this.loadForName(scopeOfDoc(docAt(start + name.start)), name, isRun),
      ),
    );
    this.follow(reached);
  }

  /** Loads what these items' code names, and what that names in turn. */
  follow(reached: Item[]): void {
    for (let item = reached.pop(); item; item = reached.pop()) {
      if (isNamespace(item) || this.followed.has(item)) continue;
      this.followed.add(item);
      const { file, piece, start, end } = item;
      for (const name of piece.fragment.names)
        if (start <= piece.start + name.start && piece.start + name.start < end)
          reached.push(...this.loadForName({ file, item }, name, true));
    }
  }

  /** Packages often share one docs folder above them. A guide there counts if it names one of the lone files. */
  loadGuides(lone: SourceFile[]): Guide[] {
    const { files, workspace, surroundings } = this;
    const findings = surroundings.flatMap(({ root, isDeep }) =>
      this.walk(isDeep ? outermostPackageOf(files, root) : root, isDeep),
    );
    workspace.unreadSources = pathsOf(findings, "source");
    const unread = new Set(pathsOf(findings, "guide").filter((path) => !workspace.get(path)));
    const isNear = ({ path, text }: Guide): boolean =>
      surroundings.some(({ root }) => isInside(path, root)) ||
      lone.some((file) => text.includes(posix.basename(file.path)));
    const guides = readMarkdown(files, unread, {}, []).filter(isGuide).filter(isNear);
    for (const guide of guides) workspace.set(guide);
    return guides;
  }

  /** A guide may describe a namesake of one of these items, and its description may mention others. */
  loadForGuide(guide: Guide, names: Set<string>): void {
    if (![...names].some((name) => guide.text.includes(name))) return;
    const nameOf = ({ segments }: ItemPath): string => segments.at(-1)?.text ?? "";
    const topicsAround = (context: Context | undefined): string[] =>
      context ? [...(context.topic ? [nameOf(context.topic.path)] : []), ...topicsAround(context.outer)] : [];
    for (const [path, context] of topicsOf(guide).contexts) {
      const topics = topicsAround(context);
      if (topics.some((topic) => names.has(topic))) for (const name of [nameOf(path), ...topics]) this.load(name);
    }
  }

  /** With `isFollowed`, gives the items that the name may stand for, unless it has given them before. */
  private loadForName(scope: Scope, name: Name, isFollowed: boolean): Item[] {
    if (name.local || name.declares) return [];
    const { workspace } = this;
    // Which type's method it is, is known only when it runs.
    if (name.role === "method") {
      this.load(name.text);
      return isFollowed && this.isNew(name.text) ? workspace.itemsNamed(name.text) : [];
    }
    const resolution = resolveInScope(workspace, scope, name);
    const isPrimitive = name.role === "type" && targetsOf(resolution)[0]?.kind === "builtin";
    const isMember = name.role === "field" || name.role === "argument";
    const isKnown = isPrimitive || isMember || isSettled(resolution, scope);
    if (!isKnown) for (const { text } of name.path ?? [name]) this.load(text);
    const final = isKnown ? resolution : resolveInScope(workspace, scope, name);
    return isFollowed && this.isNew(final) ? targetsOf(final).flatMap((target) => itemOf(target) ?? []) : [];
  }

  /** With many namesakes, each use would otherwise give them all again. */
  private isNew(meaning: Resolution | string): boolean {
    const { size } = this.given;
    return this.given.add(meaning).size > size;
  }

  /** Parses the neighbours that seem to declare a name. */
  private load(name: string): void {
    if (this.asked.has(name)) return;
    this.asked.add(name);
    const mayDeclare = declarationTest([name]);
    for (const [path, text] of this.unparsed()) {
      if (!mayDeclare(text)) continue;
      this.workspace.set(parseFile(path, text));
      this.unparsed().delete(path);
    }
  }

  private readonly unparsed = once(() => {
    const texts = new Map<string, string>();
    const findings = this.surroundings.flatMap(({ root, isDeep }) => this.walk(root, isDeep));
    for (const path of pathsOf(findings, "source")) {
      try {
        if (!this.workspace.get(path)) texts.set(path, readText(this.files, path).text);
      } catch {
        // A neighbour that cannot be read was not asked for, and declares nothing.
      }
    }
    return texts;
  });

  private walk(root: string, isDeep: boolean): Finding[] {
    return remembered(this.walked, root, () => [...new SourceTree(this.files, root).walk(root, isDeep)]);
  }
}
