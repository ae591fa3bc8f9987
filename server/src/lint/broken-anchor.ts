// broken-anchor: a link to a heading that is not there.

import { sourceSpanOf } from "../model/mapped-doc";
import { MARKDOWN_EXTENSION } from "../model/markdown-file";
import { filesWith } from "../model/paper";
import { anchorInGuide } from "../resolve/guides/guide-targets";
import { itemId } from "../resolve/ids";
import { pathNamed, writtenDestination } from "../resolve/links";
import { type Anchor, anchorNear, anchorsOfItem, outlineAround, outlineOf } from "../resolve/outline";
import { declarationsOf } from "../resolve/target";
import { closestTo } from "../text/similar";
import type { Span } from "../text/span";
import { type LintContext, replaceWith, type Severity } from "./types";

const EVERY_PAGE_HAS = /^(?:top|readme|L\d+(?:-L\d+)?)$/;

export function brokenAnchors({ workspace, file, links, destinations, report }: LintContext): void {
  let advised = 0;
  const complain = (span: Span, name: string, where: string, anchors: Anchor[], severity?: Severity): void => {
    const names = anchors.map((anchor) => anchor.name);
    const meant = advised++ < 100 ? closestTo(name, names) : undefined;
    const listed =
      names.length === 0
        ? "Add one, or remove the anchor."
        : `There is ${names
            .slice(0, 5)
            .map((other) => `\`#${other}\``)
            .join(", ")}.`;
    const fixes = meant
      ? [
          replaceWith(
            { start: span.start + file.text.slice(span.start, span.end).indexOf("#") + 1, end: span.end },
            meant,
          ),
        ]
      : [];
    report(
      "broken-anchor",
      span,
      `${where} has no heading \`#${name}\`. ${meant ? `Did you mean \`#${meant}\`?` : listed}`,
      fixes,
      severity,
    );
  };

  for (const { path, span, resolution } of links) {
    if (!path.anchor || resolution.kind !== "found" || resolution.target.kind !== "item") continue;
    const declarations = declarationsOf(workspace, resolution.target.item);
    // Docs that are yet to be written have no headings to check against, and the link leads to the item.
    if (declarations.every((item) => item.docs.length === 0)) continue;
    const anchors = declarations.flatMap(anchorsOfItem);
    if (!anchors.some(({ name }) => name === path.anchor?.text))
      complain(span, path.anchor.text, `\`${resolution.target.item.path}\``, anchors);
  }

  let ids: Set<string> | undefined;
  for (const at of destinations) {
    const { destination, target } = writtenDestination(at.mark) ?? {};
    if (destination?.kind === "file" && destination.anchor && MARKDOWN_EXTENSION.test(destination.path)) {
      const path = pathNamed(workspace, file, destination.path);
      const guide = workspace.guides().find((each) => each.path === path) ?? workspace.get(path ?? "");
      const anchors = guide && outlineOf(guide, undefined).anchors;
      if (anchors && !anchorInGuide(guide, destination.anchor) && !EVERY_PAGE_HAS.test(destination.anchor))
        complain(sourceSpanOf(at, target), destination.anchor, guide.name, [...anchors.values()], "info");
    }
    if (destination?.kind !== "anchor" || anchorNear(at.doc, destination.anchor)) continue;
    if (file.kind === "guide" && anchorInGuide(file, destination.anchor)) continue;
    ids ??= new Set(filesWith(file).flatMap(({ items }) => items.map(itemId)));
    if (!ids.has(destination.anchor) && !(file.kind === "guide" && EVERY_PAGE_HAS.test(destination.anchor)))
      complain(sourceSpanOf(at, target), destination.anchor, "This page", [...outlineAround(at.doc).anchors.values()]);
  }
}
