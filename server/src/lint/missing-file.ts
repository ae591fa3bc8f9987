// missing-file: a relative link, an image or a bibliography that is not there, or may not be read.
import { posix } from "node:path";
import { sourceSpanOf } from "../model/mapped-doc";
import { locateImage } from "../resolve/images";
import { pathNamed, writtenDestination } from "../resolve/links";
import { closestTo } from "../text/similar";
import { encodePath } from "../text/strings";
import { type LintContext, replaceWith } from "./types";

export function missingFiles({ workspace, file, destinations, report }: LintContext): void {
  let advised = 0;
  for (const at of destinations) {
    const { destination, target } = writtenDestination(at.mark) ?? {};
    if (destination?.kind !== "file") continue;
    const path = pathNamed(workspace, file, destination.path);
    if (!path) continue;
    const span = sourceSpanOf(at, target);
    const problem = at.mark.kind === "image" && locateImage(workspace, file, destination.path).problem;
    if (problem === undefined) continue;
    if (workspace.host.exists(path)) {
      if (problem) report("missing-file", span, problem);
      continue;
    }
    const siblings = advised++ < 100 ? workspace.host.list(posix.dirname(path)) : [];
    const name = closestTo(posix.basename(path), siblings, 3);
    const meant = name && destination.path.replace(/[^/\\]*$/, () => name);
    const advice = meant ? `Did you mean \`${meant}\`?` : "Paths start at this file's folder.";
    const isInline = /[(<"' ]/.test(file.text[span.start - 1]);
    const fixes =
      meant && isInline
        ? [replaceWith(span, encodePath(meant) + (destination.anchor ? `#${destination.anchor}` : ""))]
        : [];
    report("missing-file", span, `There is no file \`${destination.path}\`. ${advice}`, fixes);
  }
}
