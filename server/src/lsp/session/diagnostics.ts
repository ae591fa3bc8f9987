// Pushes the diagnostics of open buffers at once, and those of closed files in the background.
import {
  DiagnosticSeverity,
  type Diagnostic as LspDiagnostic,
  type PublishDiagnosticsParams,
} from "vscode-languageserver";
import { lint } from "../../lint/lint";
import { lintManifests } from "../../lint/missing-dependency";
import type { CheckedText, Code, Diagnostic, Severity } from "../../lint/types";
import type { SourceFile } from "../../model/types";
import { rangeOf, uriOfPath } from "../connection/convert";
import { ClosedFiles } from "./closed-files";
import type { Session } from "./session";

/** These can be wrong until every file has been read. */
const NEEDS_INDEX = new Set<Code>([
  "broken-link",
  "ambiguous-link",
  "redundant-link",
  "hidden-link",
  "failed-evaluation",
  "broken-anchor",
  "stale-signature",
  "stale-docs",
  "unknown-name",
]);
/** The connection hands over one queued message every few turns of the event loop. */
const QUIET_TURNS = 4;
const LSP_SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function diagnosticsOf(session: Session, file: SourceFile): Diagnostic[] {
  if (session.workspace.isDependency(file.path)) return [];
  // Markdown that has no DPL near it is none of our business.
  if (file.kind === "guide" && !(session.indexer.covers(file.path) && session.workspace.packages().length > 0))
    return [];
  const all = lint(session.workspace, file);
  return session.indexer.isBusy ? all.filter(({ code }) => !NEEDS_INDEX.has(code)) : all;
}

export function toLspDiagnostic(file: CheckedText, diagnostic: Diagnostic): LspDiagnostic {
  const { code, message } = diagnostic;
  const severity = LSP_SEVERITIES[diagnostic.severity];
  return { range: rangeOf(file, diagnostic), severity, code, source: "dustdoc", message };
}

export class DiagnosticsPublisher {
  /** Buffers to check, the edited ones first. */
  private readonly edited = new Set<string>();
  private readonly affected = new Set<string>();
  private readonly published = new Map<string, string>();
  /** Those that have problems. */
  private readonly manifests: string[] = [];
  private readonly closedFiles: ClosedFiles;
  private quietTurns = 0;
  private isScheduled = false;

  constructor(
    private readonly session: Session,
    private readonly send: (params: PublishDiagnosticsParams) => void,
    private readonly onError: (error: unknown) => void,
  ) {
    this.closedFiles = new ClosedFiles(session, {
      check: (file) => this.publishClosed(file),
      clear: (path) => this.clear(uriOfPath(path)),
      onError,
    });
  }

  /** There is no timer. The check runs as soon as no more edits are waiting to be read. */
  schedule(editedPath?: string): void {
    this.closedFiles.schedule(editedPath);
    if (editedPath !== undefined) this.edited.add(editedPath);
    else if (!this.session.indexer.isBusy) this.publishManifests();
    for (const path of this.session.buffers.keys()) this.affected.add(path);
    this.quietTurns = 0;
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(this.turn);
  }

  /** A file's computations have results, though no text has changed. */
  recheck(path: string): void {
    try {
      if (this.session.buffers.has(path)) this.publish(path, false);
      else this.closedFiles.adopt(path);
    } catch (error) {
      this.onError(error);
    }
  }

  /** `uri` is the editor's spelling, which the file will no longer be known by. */
  closed(path: string, uri: string): void {
    if (uri !== this.session.uriOf(path)) this.clear(uri);
    this.closedFiles.adopt(path);
  }

  private clear(uri: string): void {
    if (this.published.delete(uri)) this.send({ uri, diagnostics: [] });
  }

  private publishManifests(): void {
    const before = this.manifests.splice(0);
    for (const { file, diagnostics } of lintManifests(this.session.workspace.packages())) {
      if (diagnostics.length === 0) continue;
      const uri = uriOfPath(file.path);
      this.manifests.push(uri);
      this.sendIfNew({ uri, diagnostics: diagnostics.map((diagnostic) => toLspDiagnostic(file, diagnostic)) });
    }
    for (const uri of before) if (!this.manifests.includes(uri)) this.clear(uri);
  }

  private publishClosed(file: SourceFile): boolean {
    const uri = this.session.uriOf(file.path);
    const diagnostics = diagnosticsOf(this.session, file).map((diagnostic) => toLspDiagnostic(file, diagnostic));
    if (diagnostics.length === 0) this.clear(uri);
    else this.sendIfNew({ uri, diagnostics });
    return diagnostics.length > 0;
  }

  private readonly turn = (): void => {
    const [path] = this.edited.size > 0 ? this.edited : this.affected;
    if (path === undefined) {
      this.isScheduled = false;
      return;
    }
    setImmediate(this.turn);
    if (this.quietTurns++ < QUIET_TURNS) return;
    this.quietTurns = 0;
    const wasEdited = this.edited.delete(path);
    this.affected.delete(path);
    try {
      // The end of indexing checks every buffer again.
      if (wasEdited || !this.session.indexer.isBusy) this.publish(path);
    } catch (error) {
      this.onError(error);
    }
  };

  private publish(path: string, mayWait = true): void {
    const { session } = this;
    session.sync();
    const buffer = session.buffers.get(path);
    const file = session.workspace.get(path);
    if (!buffer || !file) return;
    // A failure would otherwise blink on each edit, while its code runs again.
    const settling = mayWait && session.evaluation.settling(file);
    if (settling) {
      settling.then(() => this.publish(path, false)).catch(this.onError);
      return;
    }
    const { uri, version } = buffer.document;
    const diagnostics = buffer.isDeleted
      ? []
      : diagnosticsOf(session, file).map((diagnostic) => toLspDiagnostic(file, diagnostic));
    // An empty list would say "no problems" before we can know.
    if (session.indexer.isBusy && diagnostics.length === 0 && !this.published.has(uri)) return;
    // While it was closed, its problems may have been published under our own spelling.
    if (uri !== uriOfPath(path)) this.clear(uriOfPath(path));
    this.sendIfNew({ uri, version, diagnostics });
  }

  private sendIfNew(params: PublishDiagnosticsParams): void {
    const summary = JSON.stringify(params);
    if (this.published.get(params.uri) === summary) return;
    this.published.set(params.uri, summary);
    this.send(params);
  }
}
