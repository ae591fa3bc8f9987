// The language server: its life cycle, and how it learns of changes.

import {
  type Connection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
  type WorkDoneProgressServerReporter,
} from "vscode-languageserver";
import { version } from "../../../package.json";
import { isRulesFile } from "../io/input/ignore-rules";
import { portablePath } from "../io/paths";
import type { TreeWatcher } from "../io/watching/watch";
import type { World } from "../io/world";
import { MARKDOWN_EXTENSION } from "../model/markdown-file";
import { registerForBibliographies } from "./bibliographies";
import { clientOf } from "./connection/client";
import { folderOfUri, isOnDisk, PAPER_INPUT_EXTENSION, pathOfUri } from "./connection/convert";
import { syncedDocuments } from "./connection/synced-documents";
import { capabilitiesFor, registerFeatures } from "./features";
import { registerForGuides } from "./markdown-files";
import { PREVIEWS_STALE_NOTIFICATION } from "./protocol";
import { DiagnosticsPublisher } from "./session/diagnostics";
import { watchForSession } from "./session/folder-watch";
import { Session } from "./session/session";

export function serve(world: World, connection: Connection): void {
  let initialFolders: string[] = [];
  let indexing: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  let watchers: TreeWatcher[] = [];
  let hasStaleNotice = false;
  // Failures to send mean that the client has gone, and the connection ends the process by itself.
  const ignore = (): undefined => undefined;
  const warn = (message: string): void =>
    void connection
      .sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
      .catch(ignore);

  const session: Session = new Session(world, {
    changed(path) {
      publisher.schedule(path);
      session.evaluation.changed(path);
      // The extension sees for itself an edit to a source, but not one to a guide, a bibliography or data.
      const isSource = path !== undefined && !MARKDOWN_EXTENSION.test(path) && !PAPER_INPUT_EXTENSION.test(path);
      if (isSource || hasStaleNotice || !session.client.isVsCode) return;
      hasStaleNotice = true;
      setImmediate(() => {
        hasStaleNotice = false;
        connection.sendNotification(PREVIEWS_STALE_NOTIFICATION).catch(ignore);
      });
    },
    computed(path, wasLate) {
      publisher.recheck(path);
      if (session.client.refreshesHints) connection.languages.inlayHint.refresh().catch(ignore);
      if (wasLate && session.client.isVsCode) connection.sendNotification(PREVIEWS_STALE_NOTIFICATION).catch(ignore);
    },
    closed: (path, uri) => publisher.closed(path, uri),
    indexing(progress) {
      if (progress) {
        const { done, total } = progress;
        indexing ??= connection.window.createWorkDoneProgress().then((reporter) => {
          reporter.begin("Indexing DPL", 0);
          return reporter;
        }, ignore);
        void indexing.then((reporter) =>
          reporter?.report(Math.floor((done * 100) / Math.max(1, total)), `${done}/${total}`),
        );
        return;
      }
      watchDependencies();
      void indexing?.then((reporter) => reporter?.done());
      if (indexing && session.client.refreshesTokens) connection.languages.semanticTokens.refresh().catch(ignore);
      indexing = undefined;
    },
    warn,
    log: (message) => connection.console.warn(message),
  });
  const publisher = new DiagnosticsPublisher(
    session,
    (params) => void connection.sendDiagnostics(params).catch(ignore),
    (error) => connection.console.error(error instanceof Error ? String(error.stack) : String(error)),
  );

  // An editor watches only its own folders.
  const dependencyWatchers = new Map<string, TreeWatcher>();
  const watchDependencies = (): void => {
    const { dependencyRoots } = session.host;
    for (const [root, watcher] of dependencyWatchers)
      if (!dependencyRoots.has(root) && dependencyWatchers.delete(root)) watcher.close();
    for (const root of dependencyRoots)
      if (!dependencyWatchers.has(root)) dependencyWatchers.set(root, watchForSession(session, root, warn));
  };

  const setFolders = (folders: string[]): void => {
    session.setFolders(folders);
    if (session.client.watchesFiles) return;
    for (const watcher of watchers) watcher.close();
    watchers = folders.map((folder) => watchForSession(session, folder, warn));
  };

  connection.onInitialize((params) => {
    initialFolders = foldersOf(params);
    session.client = clientOf(params);
    return { capabilities: capabilitiesFor(session.client), serverInfo: { name: "dustdoc", version } };
  });

  connection.onInitialized(() => {
    setFolders(initialFolders);
    if (session.client.isVsCode && session.client.registersDocuments)
      Promise.all([
        registerForGuides(connection),
        registerForBibliographies(connection),
        connection.client.register(syncedDocuments([{ scheme: "file", pattern: "**/*.{csv,tsv}" }])),
      ]).catch(ignore);
    // Everything is watched, since a deleted folder, an image or a manifest can each change a diagnostic.
    if (session.client.watchesFiles)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
        .catch(ignore);
    connection.onNotification("workspace/didChangeWorkspaceFolders", ({ event }) => {
      const paths = (folders: { uri: string }[]): string[] =>
        folders.map(({ uri }) => folderOfUri(uri)).filter(isOnDisk);
      setFolders([
        ...session.folders.filter((folder) => !paths(event.removed).includes(folder)),
        ...paths(event.added),
      ]);
    });
  });

  connection.onDidOpenTextDocument(({ textDocument }) => session.open(textDocument));
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) =>
    session.change(textDocument.uri, textDocument.version, contentChanges),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => session.close(textDocument.uri));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes)
      if (!uri.includes("/.git/") || isRulesFile(uri))
        session.noticeOnDisk(pathOfUri(uri), type === FileChangeType.Deleted);
  });
  registerFeatures(connection, session);
  connection.listen();
}

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  const uris = workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : rootUri ? [rootUri] : [];
  return uris.length === 0 && rootPath ? [portablePath(rootPath)] : uris.map(folderOfUri).filter(isOnDisk);
}
