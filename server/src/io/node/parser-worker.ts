// The script that a `ParserThread` runs. It answers each list of texts with their trees, in order.

import { parentPort } from "node:worker_threads";
import { packTrees } from "../../syntax/tree-sitter";
import { startParser } from "../input/read";
import { nodeAssets } from "../installed";

void startParser(nodeAssets).then(() => {
  parentPort?.on("message", (sources: string[]) => {
    const trees = packTrees(sources);
    parentPort?.postMessage(trees, [trees.nodes.buffer]);
  });
});
