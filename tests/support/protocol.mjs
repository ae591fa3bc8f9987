// A client that speaks to `dustdoc lsp --stdio`. The tests and the benchmarks share it.
import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

const everyKind = { valueSet: Array.from({ length: 25 }, (_, index) => index + 1) };
/** What a current editor declares about answers. A test gives `capabilities` to be another client. */
export const CAPABLE = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
    completion: { completionItem: { snippetSupport: true, labelDetailsSupport: true }, completionItemKind: everyKind },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: everyKind },
    rename: { prepareSupport: true },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
  workspace: { symbol: { symbolKind: everyKind } },
};

/** A server that has not been initialised. */
export function launch(command, nodeArguments = [], node = process.execPath) {
  const child = spawn(node, [...nodeArguments, command, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  return { child, connection: createMessageConnection(child.stdout, child.stdin) };
}

export function connect(command, folders, { node, nodeArguments, ...initialization } = {}) {
  return initialize(launch(command, nodeArguments, node), folders, initialization);
}

/** Without a `child`, the server runs in this process. */
export async function initialize({ child, connection }, folders, initialization) {
  const notifications = [];
  const listeners = new Set();
  const record = (method, params) => {
    notifications.push({ method, params });
    for (const listener of listeners) listener();
  };
  connection.onRequest((method, params) => {
    record(method, params);
    return null;
  });
  connection.onNotification(record);
  connection.onUnhandledProgress((params) => record("$/progress", params));
  connection.listen();
  const workspaceFolders = folders.map((folder) => ({ uri: pathToFileURL(folder).href, name: "folder" }));
  const { capabilities } = await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: null,
    workspaceFolders,
    capabilities: CAPABLE,
    ...initialization,
  });
  await connection.sendNotification("initialized", {});

  return {
    child,
    capabilities,
    notifications,
    request: (...args) => connection.sendRequest(...args),
    notify: (method, params) => connection.sendNotification(method, params),
    /** Resolves with the first value that `find` gives, which is asked again after each notification. */
    until(find) {
      return new Promise((resolve) => {
        const listener = () => {
          const value = find();
          if (value && listeners.delete(listener)) resolve(value);
        };
        listeners.add(listener);
        listener();
      });
    },
    lastPublished: (uri) =>
      notifications.findLast(({ method, params }) => method === "textDocument/publishDiagnostics" && params.uri === uri)
        ?.params,
    async stop() {
      await connection.sendRequest("shutdown");
      const exit = child && new Promise((resolve) => child.once("exit", resolve));
      await connection.sendNotification("exit");
      const code = await exit;
      connection.dispose();
      return code;
    },
  };
}
