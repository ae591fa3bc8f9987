// What the server knows: the editor's buffers over the files on disk, as one workspace.

import { posix } from "node:path";
import type {
  Location,
  Position,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { causeOf } from "../../io/errors";
import { DiskHost, surroundingsOf } from "../../io/input/host";
import { isRulesFile } from "../../io/input/ignore-rules";
import { MANIFESTS } from "../../io/input/manifest";
import { readText } from "../../io/input/read";
import { isExported } from "../../io/input/sources";
import { LEDGER } from "../../io/output/ledger";
import { isInside } from "../../io/paths";
import { isFolder, type World } from "../../io/world";
import { parseFile, SOURCE_EXTENSION } from "../../model/file";
import { MARKDOWN_EXTENSION } from "../../model/markdown-file";
import type { SourceFile } from "../../model/types";
import type { Revision } from "../../resolve/cache";
import { joinParts } from "../../resolve/parts";
import { Workspace } from "../../resolve/workspace";
import { withLineFeeds } from "../../text/lines";
import type { Edit, Span } from "../../text/span";
import { clientOf } from "../connection/client";
import { isOnDisk, PAPER_INPUT_EXTENSION, pathOfUri, rangeOf, uriOfPath } from "../connection/convert";
import { Indexer } from "./indexer";
import { LiveEvaluation } from "./live-evaluation";

export interface SessionEvents {
  /** `path` is set when it was that buffer that changed. */
  changed(path?: string): void;
  /** Results have come for a file. `wasLate` is set if an answer has gone out without them. */
  computed(path: string, wasLate: boolean): void;
  closed(path: string, uri: string): void;
  indexing(progress: { done: number; total: number } | undefined): void;
  log(message: string): void;
  /** Shown to the user. */
  warn(message: string): void;
}

export interface OpenBuffer {
  document: TextDocument;
  /** Its file has gone from the disk, and it has not been edited since. */
  isDeleted: boolean;
}

export class Session {
  readonly workspace: Workspace;
  readonly indexer: Indexer;
  readonly evaluation: LiveEvaluation;
  readonly buffers = new Map<string, OpenBuffer>();
  client = clientOf();
  folders: string[] = [];
  readonly host: DiskHost;
  /** The state of the workspace in which each paper was last read with its parts. */
  private joined: Revision | undefined;
  private readonly stale = new Set<string>();
  private readonly loneRoots = new Map<string, boolean>();

  constructor(
    readonly world: World,
    private readonly events: SessionEvents,
  ) {
    this.host = new DiskHost(world.files, world.assets, [], events.log);
    this.host.unsaved = (path) => this.buffers.get(path)?.document.getText();
    // A manifest is read again after many changes on the disk, and its mistake is told once.
    const told = new Set<string>();
    this.host.warn = (message) => {
      if (!told.has(message)) events.warn(message);
      told.add(message);
    };
    this.workspace = new Workspace(this.host);
    this.evaluation = new LiveEvaluation(world.threads, this.workspace, {
      sync: () => this.sync(),
      isOpen: (path) => this.buffers.has(path),
      computed: events.computed,
    });
    this.indexer = new Indexer(world.files, {
      load: (path) => this.load(path),
      progress: (done, total) => events.indexing({ done, total }),
      finished() {
        events.indexing(undefined);
        events.changed();
      },
    });
  }

  setFolders(folders: string[]): void {
    this.folders = folders;
    this.rescan();
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const path = pathOfUri(uri);
    this.buffers.set(path, { document: TextDocument.create(uri, languageId, version, text), isDeleted: false });
    // Nothing watches the place where a missing dependency would be.
    if (!this.indexer.isBusy && this.host.hasNewDependency(this.host.packageOf(path))) this.rescan();
    const isKnown = this.folders.some((folder) => isInside(path, folder)) || this.host.isDependency(path);
    if (isOnDisk(path) && !PAPER_INPUT_EXTENSION.test(path) && !isKnown) {
      const { root, isDeep } = surroundingsOf(this.world.files, path);
      if (!this.loneRoots.has(root) && (isDeep || !MARKDOWN_EXTENSION.test(path))) {
        this.loneRoots.set(root, isDeep);
        this.applyRoots();
        this.indexer.scan(root);
      }
    }
    this.touch(path);
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const path = pathOfUri(uri);
    const buffer = this.buffers.get(path);
    if (!buffer) return;
    TextDocument.update(buffer.document, changes, version);
    buffer.isDeleted = false;
    this.touch(path);
  }

  close(uri: string): void {
    const path = pathOfUri(uri);
    const spelling = this.uriOf(path);
    this.buffers.delete(path);
    this.stale.delete(path);
    this.load(path);
    this.events.closed(path, spelling);
    this.events.changed();
  }

  /** A file or a folder was created, changed or deleted. */
  noticeOnDisk(path: string, isGone: boolean): void {
    const name = posix.basename(path);
    if (isRulesFile(path) || MANIFESTS.includes(name) || name === LEDGER) this.rescan();
    else if ((SOURCE_EXTENSION.test(name) || MARKDOWN_EXTENSION.test(name)) && !isFolder(this.world.files, path))
      this.noticeSource(path, isGone);
    else if (isGone)
      for (const file of this.known().filter((file) => isInside(file.path, path))) this.noticeSource(file.path, true);
    else if (isFolder(this.world.files, path)) this.indexer.scan(path);
    // An image or a bibliography is no part of the index, but what was derived from one may be out of date.
    this.workspace.invalidate();
    this.events.changed();
  }

  /** Parses the buffers that changed. However many edits have queued up, each is parsed once. */
  sync(): void {
    for (const path of this.stale) {
      this.stale.delete(path);
      const buffer = this.buffers.get(path);
      if (PAPER_INPUT_EXTENSION.test(path)) this.workspace.invalidate();
      else if (buffer) this.store(path, buffer.document.getText(), !buffer.isDeleted && this.indexer.covers(path));
    }
    this.joinParts();
  }

  fileOf(uri: string): SourceFile | undefined {
    const path = pathOfUri(uri);
    this.sync();
    if (!this.workspace.get(path) && this.indexer.isBusy) this.load(path);
    this.joinParts();
    return this.workspace.get(path);
  }

  cursorOf({
    textDocument,
    position,
  }: {
    textDocument: { uri: string };
    position: Position;
  }): { file: SourceFile; offset: number } | undefined {
    const file = this.fileOf(textDocument.uri);
    return file && { file, offset: file.lines.offsetAt(position) };
  }

  /** The editor's own spelling, for a file that it has open. */
  uriOf(path: string): string {
    return this.buffers.get(path)?.document.uri ?? uriOfPath(path);
  }

  locationOf(file: SourceFile, span: Span): Location {
    return { uri: this.uriOf(file.path), range: rangeOf(file, span) };
  }

  /** New lines end as the buffer's own do. */
  textEdits(file: SourceFile, edits: Edit[]): TextEdit[] {
    const lineEnd = /\r\n?|\n/.exec(this.buffers.get(file.path)?.document.getText() ?? "")?.[0] ?? "\n";
    return edits.map((edit) => ({ range: rangeOf(file, edit), newText: edit.text.replaceAll("\n", lineEnd) }));
  }

  warn(message: string): void {
    this.events.warn(message);
  }

  private known(): SourceFile[] {
    const { workspace } = this;
    return [
      ...workspace.files(),
      ...workspace.guides(),
      ...workspace.dependencyFiles(),
      ...workspace.dependencyGuides(),
    ];
  }

  private touch(path: string): void {
    this.stale.add(path);
    this.events.changed(path);
  }

  private noticeSource(path: string, isGone: boolean): void {
    const buffer = this.buffers.get(path);
    if (buffer) {
      buffer.isDeleted = isGone && !this.world.files.exists(path);
      this.touch(path);
    } else if (isGone || this.workspace.get(path)) this.load(path);
    else if (this.indexer.covers(path)) this.indexer.queue(path);
  }

  private applyRoots(): string[] {
    const lone = [...this.loneRoots].map(([root, isDeep]) => ({ root, isDeep }));
    const roots = [...this.folders.map((root) => ({ root, isDeep: true })), ...lone];
    this.indexer.setRoots(roots);
    this.host.roots = roots.map(({ root }) => root);
    this.host.forgetPackages();
    this.workspace.invalidate();
    return this.host.roots;
  }

  private rescan(): void {
    this.host.forgetDependencies();
    this.indexer.dropDependencies();
    const roots = this.applyRoots();
    for (const { path } of this.known()) {
      if (this.buffers.has(path)) this.stale.add(path);
      else if (!this.indexer.covers(path)) this.workspace.delete(path);
    }
    for (const root of roots) this.indexer.scan(root);
    for (const root of roots) this.followDependencies(`${root}/_`);
    this.events.changed();
  }

  private load(path: string): void {
    if (this.buffers.has(path)) return;
    try {
      const isCovered = isOnDisk(path) && !PAPER_INPUT_EXTENSION.test(path) && this.indexer.covers(path);
      if (isCovered && (this.host.isDependency(path) ? this.world.files.exists(path) : this.host.contains(path)))
        this.store(path, readText(this.world.files, path).text, true);
      else this.workspace.delete(path);
    } catch (error) {
      this.workspace.delete(path);
      this.events.log(`Cannot read ${path}: ${causeOf(error)}`);
    }
  }

  private joinParts(): void {
    if (this.joined !== this.workspace.revision) joinParts(this.workspace);
    this.joined = this.workspace.revision;
  }

  /** Has the dependencies of a file's package read, after the workspace's own files. */
  private followDependencies(path: string): void {
    const isOwn = (folder: string): boolean => this.indexer.coversOwn(folder, true);
    for (const root of this.host.addDependenciesOf(this.host.packageOf(path), isOwn)) {
      this.indexer.addDependency(root);
      for (const open of this.buffers.keys()) if (isInside(open, root)) this.stale.add(open);
    }
  }

  private store(path: string, text: string, isShared: boolean): void {
    this.followDependencies(path);
    const previous = this.workspace.get(path);
    const file = previous?.text === withLineFeeds(text) ? previous : parseFile(path, text, previous);
    this.workspace.set(file, isShared && !(file.kind === "guide" && isExported(text)));
  }
}
