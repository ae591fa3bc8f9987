// Addresses that open a declaration in the editor.

import { parseFile } from "../../model/file";
import { MARKDOWN_EXTENSION } from "../../model/markdown-file";
import type { SourceFile } from "../../model/types";
import { type Builtin, builtinHeading, builtinsManual } from "../../resolve/builtins";
import { revisionCache } from "../../resolve/cache";
import { anchorSpan, outlineOf } from "../../resolve/outline";
import type { Workspace } from "../../resolve/workspace";
import { once } from "../../text/collections";
import type { Position } from "../../text/lines";
import type { Addresses } from "../../weave/addresses";
import { uriOfPath } from "../connection/convert";
import type { Session } from "../session/session";

const unindexed = revisionCache<string, SourceFile | undefined>();
const manualLines = once(() => builtinsManual().split("\n"));

export function builtinPlace({ world }: Session, builtin: Builtin): { uri: string; position: Position } {
  return {
    uri: uriOfPath(world.assets.pathOf("builtins.md")),
    position: { line: manualLines().indexOf(`## ${builtinHeading(builtin)}`), character: 0 },
  };
}

/** VS Code reads the fragment as a place to put the cursor. */
export const addressAt = (uri: string, { line, character }: Position): string => `${uri}#L${line + 1},${character + 1}`;

/** Where `#anchor` leads in a file: to a heading or a label, or to a line as GitHub writes it. */
export function positionOfAnchor(
  { workspace }: Session,
  path: string,
  anchor: string | undefined,
): Position | undefined {
  if (anchor === undefined) return undefined;
  const line = /^L([1-9]\d*)/.exec(anchor)?.[1];
  if (line) return { line: Number(line) - 1, character: 0 };
  const file = workspace.get(path) ?? unindexedGuide(workspace, path);
  const anchors = file && outlineOf(file, undefined).anchors;
  const found = anchors?.get(anchor) ?? anchors?.get(anchor.toLowerCase());
  return found && { line: found.at.doc.file.lines.lineAt(anchorSpan(found).start), character: 0 };
}

function unindexedGuide(workspace: Workspace, path: string): SourceFile | undefined {
  return unindexed(workspace.revision, path, () => {
    try {
      return MARKDOWN_EXTENSION.test(path) ? parseFile(path, workspace.host.readText(path)) : undefined;
    } catch {
      // The link then opens the file at its top, and the editor says what is wrong with it.
      return undefined;
    }
  });
}

export function editorAddresses(session: Session): Addresses {
  const source = (file: SourceFile, offset: number): string =>
    addressAt(session.uriOf(file.path), file.lines.positionAt(offset));
  return {
    source,
    place: (file, _, offset) => source(file, offset),
    builtin(builtin) {
      const { uri, position } = builtinPlace(session, builtin);
      return addressAt(uri, position);
    },
    file(path, { anchor }) {
      if (path === undefined) return undefined;
      const position = positionOfAnchor(session, path, anchor);
      return position ? addressAt(session.uriOf(path), position) : uriOfPath(path);
    },
    image: uriOfPath,
    reachesHidden: true,
  };
}
