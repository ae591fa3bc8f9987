// Reads what lies around a file that is given alone, when that is first needed.

import { posix } from "node:path";
import { parseFile } from "../model/file";
import { isGuide } from "../model/markdown-file";
import type { Workspace } from "../resolve/workspace";
import { once } from "../text/collections";
import { type Finding, SourceTree } from "./discover";
import { outermostPackageOf, type Root } from "./host";
import { isInside } from "./paths";
import { readText } from "./read";
import { readMarkdown } from "./sources";
import type { Files } from "./world";

const walk = (files: Files, places: Root[]): Finding[] =>
  places.flatMap(({ root, isDeep }) => [...new SourceTree(files, root).walk(root, isDeep)]);

const pathsOf = (findings: Finding[], kind: "source" | "guide"): string[] =>
  findings.flatMap((finding) => (finding.kind === kind ? finding.path : []));

/** Parses only the neighbours that hold the name. */
export function declarerLoader(files: Files, workspace: Workspace, surroundings: Root[]): (name: string) => void {
  const asked = new Set<string>();
  const unparsed = once(() => {
    const texts = new Map<string, string>();
    for (const path of pathsOf(walk(files, surroundings), "source")) {
      try {
        if (!workspace.get(path)) texts.set(path, readText(files, path).text);
      } catch {
        // A neighbour that cannot be read was not asked for, and declares nothing.
      }
    }
    return texts;
  });
  return (name) => {
    if (asked.has(name)) return;
    asked.add(name);
    for (const [path, text] of unparsed()) {
      if (!text.includes(name)) continue;
      workspace.set(parseFile(path, text));
      unparsed().delete(path);
    }
  };
}

/** Packages often share one docs folder above them. A guide there counts if it names one of the lone files. */
export function guideLoader(
  files: Files,
  workspace: Workspace,
  surroundings: Root[],
  loneFiles: string[],
): () => string[] {
  return once(() => {
    const findings = walk(
      files,
      surroundings.map(({ root, isDeep }) => ({ root: isDeep ? outermostPackageOf(files, root) : root, isDeep })),
    );
    const unread = pathsOf(findings, "guide").filter((path) => !workspace.get(path));
    for (const guide of readMarkdown(files, new Set(unread), {}, []).filter(isGuide))
      if (
        surroundings.some(({ root }) => isInside(guide.path, root)) ||
        loneFiles.some((path) => guide.text.includes(posix.basename(path)))
      )
        workspace.set(guide);
    return pathsOf(findings, "source");
  });
}
