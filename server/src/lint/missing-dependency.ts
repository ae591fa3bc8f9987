// missing-dependency: a manifest names a dependency by a path at which there is no package.
import { allowedCodes } from "../model/attach";
import type { Package } from "../resolve/workspace";
import { Lines } from "../text/lines";
import { codeSpan } from "../text/strings";
import { type CheckedText, type Diagnostic, SEVERITIES } from "./types";

export interface CheckedManifest {
  file: CheckedText;
  diagnostics: Diagnostic[];
}

const CODE = "missing-dependency";

export function lintManifests(packages: Iterable<Package>): CheckedManifest[] {
  return [...new Set(packages)].flatMap(({ manifest, dependencies = [] }) => {
    if (!manifest) return [];
    const lines = new Lines(manifest.text);
    const diagnostics = dependencies.flatMap(({ name, path, root, span }): Diagnostic[] => {
      if (path === undefined || root !== undefined) return [];
      if (allowedCodes(lines.textOf(lines.lineAt(span.start))).includes(CODE)) return [];
      const message = `There is no package at ${codeSpan(path)}, and none named ${codeSpan(name)} beside it, so its items are not known. Clone it there, or correct the path.`;
      return [{ ...span, code: CODE, severity: SEVERITIES[CODE], message, fixes: [] }];
    });
    return { file: { ...manifest, lines }, diagnostics };
  });
}
