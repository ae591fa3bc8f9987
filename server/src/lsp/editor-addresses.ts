// Addresses that open a declaration in the editor.

import { portablePath } from "../io/paths";
import { assetPath } from "../io/read";
import type { SourceFile } from "../model/types";
import { type Builtin, builtinHeading, builtinsManual } from "../resolve/builtins";
import { once } from "../text/collections";
import type { Position } from "../text/lines";
import type { Addresses } from "../weave/addresses";
import { uriOfPath } from "./convert";
import type { Session } from "./session";

const manualLines = once(() => builtinsManual().split("\n"));

export function builtinPlace(builtin: Builtin): { uri: string; position: Position } {
  return {
    uri: uriOfPath(portablePath(assetPath("builtins.md"))),
    position: { line: manualLines().indexOf(`## ${builtinHeading(builtin)}`), character: 0 },
  };
}

/** VS Code reads the fragment as a place to put the cursor. */
export const addressAt = (uri: string, { line, character }: Position): string => `${uri}#L${line + 1},${character + 1}`;

export function editorAddresses(session: Session): Addresses {
  const source = (file: SourceFile, offset: number): string =>
    addressAt(session.uriOf(file.path), file.lines.positionAt(offset));
  return {
    source,
    place: (file, _, offset) => source(file, offset),
    builtin(builtin) {
      const { uri, position } = builtinPlace(builtin);
      return addressAt(uri, position);
    },
    file: (path) => (path === undefined ? undefined : uriOfPath(path)),
    image: uriOfPath,
    reachesHidden: true,
  };
}
