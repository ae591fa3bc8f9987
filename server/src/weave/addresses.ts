// Where links lead. Each output says how it addresses a place; what a link points to is decided here, once.

import { posix } from "node:path";
import type { Document } from "../compose/types";
import type { Destination, Mark } from "../markdown/types";
import { isGuide } from "../model/markdown-file";
import { filesWith } from "../model/paper";
import type { Doc, SourceFile } from "../model/types";
import { wordsFor } from "../paper/languages/own-words";
import { ENGLISH, type Words } from "../paper/languages/words";
import { type Numbers, numbersAround } from "../paper/numbering";
import type { Builtin } from "../resolve/builtins";
import { settled } from "../resolve/guides/links";
import { itemId } from "../resolve/ids";
import { isPdf, locateImage, webVersionOf } from "../resolve/images";
import { insteadOfItem, pathNamed, resolveLink, scopeOfDoc } from "../resolve/links";
import { type Anchor, anchorNear, anchorSpan, anchorsOfItem, outlineAround } from "../resolve/outline";
import { declarationOf, declarationsOf, itemOf, type Target } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import { encodeSegment } from "../text/strings";

/** Each method gives undefined for something that the output does not hold. */
export interface Addresses {
  /** The element with this id in a file's woven page, which comes from `offset` in its source. */
  place(file: SourceFile, id: string, offset: number): string | undefined;
  builtin(builtin: Builtin): string | undefined;
  /** A file that a relative link names. `path` is missing when the linking file is not on disk. */
  file(path: string | undefined, link: Extract<Destination, { kind: "file" }>): string | undefined;
  /** An image in the workspace. */
  image(path: string, written: string): string | undefined;
  /** Set by an output that can show a PDF as an image. */
  showsPdf?: boolean;
  /** Set by a site, which links to its own copy of a file that it cannot show. */
  copy?(path: string): string | undefined;
  /** Set by a site, which gives a drawing a file of its own. */
  drawing?(svg: string): string;
  /** Set by an editor, which can open a file at any place in its text. */
  source?(file: SourceFile, offset: number): string;
  /** Set by an editor, which can open hidden items too. */
  reachesHidden?: boolean;
  /** Set for a single document, where a missing image or anchor keeps the address that its author gave it. */
  keepsMissing?: boolean;
}

export interface Weaving {
  workspace: Workspace;
  addresses: Addresses;
  /** Missing where a doc is shown alone, as in a hover. */
  document?: Document;
  /** A preview marks source lines and explains mistakes in place. */
  isPreview?: boolean;
}

export type Link = { kind: "live"; href: string } | { kind: "outside"; isFile?: true } | { kind: "broken" };

const BROKEN: Link = { kind: "broken" };
const OUTSIDE: Link = { kind: "outside" };
const VIDEO = /\.(?:mp4|m4v|mov|webm|ogv)$/i;
const EMBEDDED_IMAGE = /^data:image\/(?:png|jpeg|gif|webp|avif);base64,[\w+/=]*$/;

const linkTo = (href: string | undefined): Link => (href === undefined ? OUTSIDE : { kind: "live", href });

export function fragment(id: string): string {
  const encoded = encodeSegment(id);
  return `#${encoded === id ? id : encoded.replaceAll("%3A", ":")}`;
}

export function numbersIn({ document }: Weaving, doc: Doc): Numbers {
  return document?.numbers.get(outlineAround(doc)) ?? numbersAround(doc);
}

/** A chapter that says nothing of its words has those of its book. */
export function wordsIn({ workspace, document }: Weaving, file: SourceFile): Words {
  const own = wordsFor(workspace, file);
  return own === ENGLISH && document?.kind === "book" && file.kind !== "reference" ? document.settings.words : own;
}

export function followLink(weaving: Weaving, doc: Doc, mark: Mark, written: Destination): Link {
  const { workspace, addresses } = weaving;
  const destination = isGuide(doc.file) ? settled(workspace, doc.file, doc, written) : written;
  if (!destination) return OUTSIDE;
  switch (destination.kind) {
    case "url":
      return linkTo(destination.href);
    case "blocked":
      return BROKEN;
    case "file":
      return linkTo(addresses.file(pathNamed(workspace, doc.file, destination.path), destination));
    case "anchor": {
      const anchor = anchorNear(doc, destination.anchor);
      if (anchor) return linkTo(anchorAddress(weaving, anchor));
      const item = filesWith(doc.file)
        .flatMap(({ items }) => items)
        .find((candidate) => itemId(candidate) === destination.anchor);
      if (item) return linkTo(targetAddress(weaving, { kind: "item", item }));
      return addresses.keepsMissing ? linkTo(fragment(destination.anchor)) : BROKEN;
    }
    case "item": {
      const resolution = resolveLink(workspace, scopeOfDoc(doc), destination);
      // An item's own docs need no link to it.
      if (destination.isMention && (resolution.kind !== "found" || itemOf(resolution.target) === doc.owner))
        return OUTSIDE;
      if (resolution.kind === "found")
        return linkTo(targetAddress(weaving, resolution.target, destination.anchor?.text));
      const other = resolution.kind === "missing" && insteadOfItem(workspace, doc.file, mark, destination);
      const link = other ? followLink(weaving, doc, mark, other) : BROKEN;
      return link.kind === "outside" ? { kind: "outside", isFile: true } : link;
    }
  }
}

export function targetAddress(weaving: Weaving, target: Target, anchorName?: string): string | undefined {
  const { workspace, addresses } = weaving;
  if (target.kind === "builtin") return addresses.builtin(target.builtin);
  const item = itemOf(target);
  if (!item || (item.hidden && !addresses.reachesHidden)) return undefined;
  const anchors =
    anchorName === undefined
      ? []
      : declarationsOf(workspace, item)
          .filter((other) => !other.hidden)
          .flatMap(anchorsOfItem);
  const anchor = anchors.find(({ name }) => name === anchorName);
  return anchor
    ? anchorAddress(weaving, anchor)
    : addresses.place(item.file, itemId(item), declarationOf(target)?.span.start ?? item.start);
}

export function anchorAddress({ addresses }: Weaving, anchor: Anchor): string | undefined {
  return addresses.place(anchor.at.doc.file, anchor.id, anchorSpan(anchor).start);
}

export function imageAddress({ workspace, addresses }: Weaving, doc: Doc, written: Destination): string | undefined {
  const destination = (isGuide(doc.file) && settled(workspace, doc.file, doc, written)) || written;
  if (destination.kind === "url") return destination.href;
  if (destination.kind === "blocked") return EMBEDDED_IMAGE.test(destination.href) ? destination.href : undefined;
  if (destination.kind !== "file") return undefined;
  const image = locateImage(workspace, doc.file, destination.path);
  if (image.problem === undefined) {
    const shown = addresses.showsPdf || !isPdf(image.path) ? image.path : webVersionOf(workspace, image.path);
    return shown && addresses.image(shown, hrefOfNeighbour(destination, shown));
  }
  const path = pathNamed(workspace, doc.file, destination.path);
  return addresses.keepsMissing && !(path && workspace.host.exists(path))
    ? addresses.file(path, destination)
    : undefined;
}

/** Only a site plays films. Any other output links to them. */
export function videoAddress({ workspace, addresses }: Weaving, doc: Doc, written: Destination): string | undefined {
  const destination = (isGuide(doc.file) && settled(workspace, doc.file, doc, written)) || written;
  if (destination.kind === "url") return addresses.copy && destination.href;
  const path =
    destination.kind === "file" && VIDEO.test(destination.path) && pathNamed(workspace, doc.file, destination.path);
  return path && workspace.host.contains(path) ? addresses.copy?.(path) : undefined;
}

/** The address of the file that is found for a link, which may have another extension than was written. */
export function hrefOfNeighbour(link: Extract<Destination, { kind: "file" }>, path: string): string {
  const name = posix.basename(path);
  return link.path.endsWith(name) ? link.href : link.href.replace(/[^/]*$/, encodeSegment(name));
}
