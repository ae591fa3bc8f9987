// The edits that keep relative paths right when files or folders move: paths to them, and paths in them.

import { posix } from "node:path";
import { field, listOf, option } from "../markdown/front-matter";
import { sourceSpanOf } from "../model/mapped-doc";
import { isGuide } from "../model/markdown-file";
import { mainOf } from "../model/paper";
import type { Located, SourceFile } from "../model/types";
import type { Edit, Span } from "../text/span";
import { decodeUrl } from "../text/strings";
import { fileMentioned } from "./guides/files";
import { fromRepositoryTop } from "./guides/guide-targets";
import { imagePathsFor, mediaTypeOf } from "./images";
import {
  insteadOfItem,
  isMention,
  pathFrom,
  pathNamed,
  pathsFrom,
  resolveLink,
  scopeOfDoc,
  writtenDestination,
} from "./links";
import type { Workspace } from "./workspace";

export interface Move {
  from: string;
  to: string;
}

/** A path as it stands in a file. */
interface Written extends Span {
  /** Absolute. */
  target: string;
  /** The folder that it starts from, if that is not its file's. */
  top?: string;
  /** The paper whose folder it starts from, if it stands in a part and is not found from there. */
  paper?: string | undefined;
  /** Set for an image whose extension is left out. */
  isShortened?: boolean;
  /** Writes another path in its place. */
  spell(path: string): string;
}

/** The edits are for the files where they are now, before the moves. */
export function planMoves(workspace: Workspace, moves: Move[]): Map<SourceFile, Edit[]> {
  const moved = (path: string): string => {
    const move = moves.find(({ from }) => path === from || path.startsWith(`${from}/`));
    return move ? move.to + path.slice(move.from.length) : path;
  };
  const willExist = (path: string): boolean => {
    const move = moves.find(({ to }) => path === to || path.startsWith(`${to}/`));
    const { host } = workspace;
    return move ? host.exists(move.from + path.slice(move.to.length)) : host.exists(path) && moved(path) === path;
  };
  const plan = new Map<SourceFile, Edit[]>();
  for (const file of [...workspace.files(), ...workspace.guides()]) {
    const edits = new Map<number, Edit>();
    for (const { start, end, target, top, paper = file.path, isShortened, spell } of pathsIn(workspace, file)) {
      const folder = top ?? posix.dirname(paper);
      const newFolder = top === undefined ? posix.dirname(moved(paper)) : moved(top);
      const relative = posix.relative(newFolder, moved(target));
      if (relative === posix.relative(folder, target)) continue;
      const staysShort = isShortened && isFoundWithoutExtension(moved(target), willExist);
      const text = spell(staysShort ? withoutExtension(relative) : relative || ".");
      if (text !== file.text.slice(start, end)) edits.set(start, { start, end, text });
    }
    if (edits.size > 0) plan.set(file, [...edits.values()]);
  }
  return plan;
}

const withoutExtension = (path: string): string => path.replace(/\.\w+$/, "");

const isFoundWithoutExtension = (image: string, exists: (path: string) => boolean): boolean =>
  imagePathsFor(withoutExtension(image)).find(exists) === image;

function pathsIn(workspace: Workspace, file: SourceFile): Written[] {
  return [
    ...file.marks().flatMap((at) => linkedPath(workspace, at) ?? dataPath(workspace, at) ?? []),
    ...bibliographyPaths(file),
  ];
}

function linkedPath(workspace: Workspace, at: Located): Written | undefined {
  const { mark, doc } = at;
  const { file } = doc;
  if (mark.kind === "include") return includedPath(at, sourceSpanOf(at, mark.path), mark.path.text);
  const link = writtenDestination(mark);
  if (!link) return undefined;
  let { destination } = link;
  if (isMention(destination))
    return destination.kind === "file" ? mentionedPath(workspace, file, sourceSpanOf(at), destination.path) : undefined;
  if (destination.kind === "item" && resolveLink(workspace, scopeOfDoc(doc), destination).kind === "missing")
    destination = insteadOfItem(workspace, file, mark, destination) ?? destination;

  // The query and the anchor stay as they are.
  const span = sourceSpanOf(at, link.target);
  const [, bracket, written] = /^(<?)((?:[^?#>&]|&#?)*)/.exec(file.text.slice(span.start, span.end)) as RegExpExecArray;
  const start = span.start + bracket.length;
  const place = {
    start,
    end: start + written.length,
    spell: (path: string) => respelled(path, written, file.text[start - 1], mark.kind === "image"),
  };

  if (destination.kind === "url" && /^\/(?!\/)/.test(written) && isGuide(file)) {
    const fromTop = posix.normalize(decodeUrl(written)).replace(/\/$/, "");
    const target = pathFrom(file, fromRepositoryTop(workspace, file, fromTop) ?? "");
    return target?.endsWith(fromTop) ? { ...place, target, top: target.slice(0, -fromTop.length) } : undefined;
  }
  const paths = destination.kind === "file" ? pathsFrom(file, destination.path) : [];
  const isThere = (path: string): boolean =>
    (mark.kind === "link" ? [path] : imagePathsFor(path)).some((one) => workspace.host.exists(one));
  const target = (paths.length > 1 && paths.find(isThere)) || paths[0];
  const paper = target === paths[0] ? undefined : mainOf(file).path;
  // An image that names a definition has the label for its target, and the definition is edited in its place.
  const isLabel =
    file.text[span.start - 1] === "[" || file.text[span.start] === "[" || span.start === sourceSpanOf(at).start;
  if (!target || isLabel) return undefined;
  const mayBeImage = mark.kind !== "link" && !mediaTypeOf(target);
  const image = mayBeImage && imagePathsFor(target).find((path) => workspace.host.exists(path));
  return image && image !== target
    ? { ...place, paper, target: image, isShortened: true }
    : { ...place, paper, target };
}

function includedPath(at: Located, span: Span, written: string): Written | undefined {
  const { file } = at.doc;
  const target = file.paper?.inclusionAt(at)?.path;
  const paper = target === pathFrom(file, written) ? undefined : mainOf(file).path;
  const needsQuotes = (path: string): boolean => /\s/.test(path) && !/["']/.test(file.text[span.start - 1]);
  return target === undefined
    ? undefined
    : { ...span, target, paper, spell: (path) => (needsQuotes(path) ? `"${path}"` : path) };
}

/** A guide's code span gives a file's name, or the end of its path, and keeps to that form. */
function mentionedPath(workspace: Workspace, guide: SourceFile, around: Span, written: string): Written | undefined {
  const target = fileMentioned(workspace, guide, written);
  const index = guide.text.slice(around.start, around.end).indexOf(written);
  if (!target || index < 0) return undefined;
  const place = { start: around.start + index, end: around.start + index + written.length, target };
  if (/^\.\.?\//.test(written)) return pathFrom(guide, written) === target ? { ...place, spell: String } : undefined;
  if (!target.endsWith(`/${written}`)) return undefined;
  return {
    ...place,
    top: target.slice(0, -written.length - 1),
    spell: written.includes("/") ? String : (path) => posix.basename(path),
  };
}

/** Keeps the style of what was written. `opener` is the character before it. */
function respelled(path: string, written: string, opener: string, isImage: boolean): string {
  const needsEncoding = opener === "{" ? /[%#]/g : "<\"'".includes(opener) ? /[%#?<>"'&]/g : /[%#?<>"'&\s()[\]|\\]/g;
  const encoded = path.replace(needsEncoding, (sign) =>
    /[()']/.test(sign) ? `%${sign.charCodeAt(0).toString(16)}` : encodeURIComponent(sign),
  );
  // A bare word would read as an item's name, and one with a colon as an address.
  const isMisread = /^[^/]*:/.test(path) || (!isImage && /^\w+$/.test(path));
  const needsDot = (written.startsWith("./") || isMisread) && !/^\.\.?(?:\/|$)/.test(path);
  const start = written.startsWith("/") ? "/" : needsDot ? "./" : "";
  return start + encoded + (written.endsWith("/") ? "/" : "");
}

const inYaml = (path: string, opener: string): string =>
  /["']/.test(opener) || /[^\p{L}\p{N}_./ -]|^- /u.test(path) ? JSON.stringify(path) : path;

/** A part's path may start from the paper's folder, and then goes on doing so. */
function dataPath(workspace: Workspace, at: Located): Written | undefined {
  const { file } = at.doc;
  const value = at.mark.kind === "cell" ? at.mark.options.get("data")?.value : undefined;
  const target = value?.text && pathNamed(workspace, file, value.text);
  if (!target) return undefined;
  const inner = sourceSpanOf(at, value);
  const quotes = /["']/.test(file.text[inner.start - 1]) ? 1 : 0;
  const span = { start: inner.start - quotes, end: inner.end + quotes };
  const top = target !== pathFrom(file, value.text) && { top: posix.dirname(mainOf(file).path) };
  return { ...span, ...top, target, spell: (path) => inYaml(path, file.text[span.start]) };
}

function bibliographyPaths(file: SourceFile): Written[] {
  const { opening, frontMatter } = file.kind === "paper" ? file.head : {};
  // A style's name, such as `apa`, leads to no file that could move.
  const values = frontMatter ? [field(frontMatter.root, "bibliography"), option(frontMatter.root, "csl")] : [];
  return values.flatMap(listOf).flatMap((value) => {
    const target = value.kind === "text" && !/^(?:\/|\w+:)/.test(value.text) && pathFrom(file, value.text);
    if (!opening || !target) return [];
    const span = opening.sourceSpan({ start: 0, end: 0 }, value);
    return { ...span, target, spell: (path) => inYaml(path, file.text[span.start]) };
  });
}
