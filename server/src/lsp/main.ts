// Serves the protocol on standard input and output.

import { createConnection, ProposedFeatures, StreamMessageWriter } from "vscode-languageserver/node";
import { asFailure } from "../io/errors";
import { startParser } from "../io/input/read";
import { nodeWorld } from "../io/node/world";
import { messageOf } from "../text/strings";
import { lifeCycle } from "./connection/life-cycle";
import { serve } from "./server";

const writer = new StreamMessageWriter(process.stdout);
// The library takes a stream on one side and a writer on the other, though its types do not say so.
const connection = createConnection(ProposedFeatures.all, process.stdin, writer as never, {
  messageStrategy: lifeCycle((response) => void writer.write(response)),
});
// A fault in background work, such as a watcher's, costs that work and not the session.
process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit(0);
  process.stderr.write(`dustdoc: ${error.stack}\n`);
});
// No message is read before the parser is ready, so a client need not wait for the answer to `initialize`.
startParser(nodeWorld.assets).then(
  () => serve(nodeWorld, connection),
  (error) => {
    process.stderr.write(`dustdoc: cannot load the parser: ${messageOf(asFailure(error) ?? error)}\n`);
    process.exit(1);
  },
);
