// Finds the DPL sources and the guides under a folder.
import { posix } from "node:path";
import { SOURCE_EXTENSION } from "../../model/file";
import { MARKDOWN_EXTENSION } from "../../model/markdown-file";
import { compareText } from "../../text/strings";
import { cannot, type Failure } from "../errors";
import { LEDGER, ledgerEntries, readLedger } from "../output/ledger";
import { ancestorsOf, displayPath, isInside } from "../paths";
import { type Files, isFolder, stampOf, statusOf } from "../world";
import { IgnoreRules } from "./ignore-rules";

const SKIPPED_FOLDERS = new Set(["target", "node_modules", ".git"]);

export type Finding =
  | { kind: "source"; path: string }
  | { kind: "guide"; path: string }
  | { kind: "folder" }
  | { kind: "failure"; failure: Failure }
  | { kind: "notice"; message: string };

export class SourceTree {
  readonly rules: IgnoreRules;
  private readonly exports = new Map<string, { stamp: string; paths: Set<string> }>();

  constructor(
    private readonly files: Files,
    readonly root: string,
  ) {
    this.rules = new IgnoreRules(files, root);
  }

  /** Yields after each folder too, so that a caller can do other work between them. */
  *walk(folder = this.root, isDeep = true): Generator<Finding> {
    let entries: ReturnType<Files["list"]>;
    try {
      entries = this.files.list(folder).sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      yield { kind: "failure", failure: cannot("read", folder, error) };
      return;
    }
    yield { kind: "folder" };
    for (const entry of entries) {
      const path = folder.endsWith("/") ? folder + entry.name : `${folder}/${entry.name}`;
      if (entry.kind === "folder") {
        if (isDeep && !this.skips(path, true)) yield* this.walk(path);
      } else if (entry.kind === "link") yield* this.link(path);
      else if (SOURCE_EXTENSION.test(entry.name) && !this.skips(path, false)) yield { kind: "source", path };
      else if (MARKDOWN_EXTENSION.test(entry.name) && !this.skips(path, false)) yield { kind: "guide", path };
    }
  }

  /** Whether a walk would pass over a path, or one of the folders above it. */
  excludes(path: string, isFolder: boolean): boolean {
    if (!isInside(path, this.root)) return true;
    return ancestorsOf(path).some(
      (part) => part.length > this.root.length && this.skips(part, isFolder || part !== path),
    );
  }

  /** What a link leads to is found under its own name if it is in the tree, and must not be read if it is not. */
  private *link(path: string): Generator<Finding> {
    const isSource = SOURCE_EXTENSION.test(path);
    const isMarkdown = MARKDOWN_EXTENSION.test(path);
    if (this.skips(path, !isSource && !isMarkdown)) return;
    try {
      const real = this.files.realPath(path);
      const realRoot = this.files.realPath(this.root);
      if (isInside(real, realRoot)) {
        const isFoundAnyway =
          (isMarkdown ? MARKDOWN_EXTENSION : SOURCE_EXTENSION).test(real) &&
          !this.excludes(this.root + real.slice(realRoot.length), false);
        if ((isSource || isMarkdown) && !isFoundAnyway) yield { kind: isMarkdown ? "guide" : "source", path };
      } else if (isSource || isMarkdown || (isFolder(this.files, real) && !isInside(realRoot, real))) {
        yield {
          kind: "notice",
          message: `${displayPath(path)} is a link to somewhere outside the folder, so it is not read.`,
        };
      }
    } catch (error) {
      if (isSource) yield { kind: "failure", failure: cannot("read", path, error) };
    }
  }

  private skips(path: string, isFolder: boolean): boolean {
    if (isFolder ? SKIPPED_FOLDERS.has(posix.basename(path)) : MARKDOWN_EXTENSION.test(path) && this.isExported(path))
      return true;
    return this.rules.ignores(path, isFolder);
  }

  /** A Markdown site that was exported among its own sources must not come back as their guides. */
  private isExported(path: string): boolean {
    return ancestorsOf(posix.dirname(path)).some(
      (folder) => isInside(folder, this.root) && this.exportedIn(folder)?.has(path),
    );
  }

  /** Another export may be adding to the ledger while we walk. One that cannot be read lists nothing. */
  private exportedIn(folder: string): Set<string> | undefined {
    const status = statusOf(this.files, `${folder}/${LEDGER}`);
    if (!status) return undefined;
    const stamp = stampOf(status);
    try {
      if (this.exports.get(folder)?.stamp !== stamp) {
        const names = ledgerEntries(readLedger(this.files, folder)).map(({ name }) => posix.join(folder, name));
        this.exports.set(folder, { stamp, paths: new Set(names) });
      }
      return this.exports.get(folder)?.paths;
    } catch {
      return undefined;
    }
  }
}
