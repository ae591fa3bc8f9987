// The language server on a folder of files, as an editor would drive it.

import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { createConnection, ProposedFeatures } from "vscode-languageserver";
import { createMessageConnection, createProtocolConnection } from "vscode-languageserver/node";
import { serve } from "../../server/src/lsp/server";
import { command, folderWith } from "./disk";
import { folderInMemory } from "./memory-world";
import { connect, initialize } from "./protocol.mjs";
import { applyTextEdits, dedent, textIn, withCursor } from "./text";

function launchIn(world) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const watchDog = { initialize() {}, exit() {} };
  const server = createConnection(
    (logger) => createProtocolConnection(up, down, logger),
    watchDog,
    ProposedFeatures.all,
  );
  serve(world, server);
  return { connection: createMessageConnection(down, up) };
}

/** In memory, or with `onDisk` as a real process, which has real threads and a folder that the command can run in. */
export async function serverOn(files = {}, { onDisk, ...initialization } = {}) {
  const folder = onDisk ? folderWith(files) : folderInMemory(files);
  const client = await (onDisk
    ? connect(command, [folder.root], initialization)
    : initialize(launchIn(folder.world), [folder.root], initialization));
  onTestFinished(() => client.stop());
  const buffers = new Map();
  const uriOf = (name) => (/^\w{2,}:/.test(name) ? name : pathToFileURL(folder.path(name)).href);
  const nameOf = (uri) => decodeURIComponent(uri).replace(`file://${folder.root}/`, "");
  const textOf = (name) => buffers.get(name)?.text ?? folder.read(name);

  const server = {
    ...client,
    folder,
    uriOf,
    /** Opens a buffer, or replaces its text. */
    type(name, written = folder.read(name)) {
      const text = dedent(written);
      const version = (buffers.get(name)?.version ?? 0) + 1;
      buffers.set(name, { text, version });
      if (version === 1)
        client.notify("textDocument/didOpen", { textDocument: { uri: uriOf(name), languageId: "dpl", version, text } });
      else
        client.notify("textDocument/didChange", {
          textDocument: { uri: uriOf(name), version },
          contentChanges: [{ text }],
        });
    },
    /** Sends a request at the `‸` in the text. */
    at(method, marked, params = {}, name = "main.ds") {
      const { text, position } = withCursor(marked);
      server.type(name, text);
      return client.request(`textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        position,
        range: { start: position, end: position },
        ...params,
      });
    },
    about(method, text, name = "main.ds") {
      server.type(name, text);
      return client.request(`textDocument/${method}`, { textDocument: { uri: uriOf(name) } });
    },
    /** Waits until a buffer's squiggles, each as `code text`, are exactly these. */
    squiggles(name, expected) {
      return client.until(() => {
        const published = client.lastPublished(uriOf(name));
        const shown = published?.diagnostics.map(({ code, range }) => `${code} ${textIn(textOf(name), range)}`);
        return (
          published?.version === buffers.get(name).version &&
          JSON.stringify(shown) === JSON.stringify(expected) &&
          published
        );
      });
    },
    describe: ({ uri, range }) => `${nameOf(uri)}:${range.start.line + 1} ${textIn(textOf(nameOf(uri)), range)}`,
    edited: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [nameOf(uri), applyTextEdits(textOf(nameOf(uri)), edits)]),
      ),
  };
  // This request waits for the index.
  await client.request("workspace/symbol", { query: "" });
  return server;
}
