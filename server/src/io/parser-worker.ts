// The script that a `ParserThread` runs. It answers each list of texts with their trees, in order.

import { parentPort } from "node:worker_threads";
import { packTrees } from "../syntax/tree-sitter";
import { nodeAssets } from "./installed";
import { startParser } from "./read";

void startParser(nodeAssets).then(() => {
  parentPort?.on("message", (sources: string[]) => {
    const trees = packTrees(sources);
    parentPort?.postMessage(trees, [trees.nodes.buffer]);
  });
});
