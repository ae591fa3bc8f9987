import { afterAll } from "vitest";
import { startParser } from "../../server/src/io/input/read";
import { nodeAssets } from "../../server/src/io/installed";
import { removeFolders } from "./disk";

await startParser(nodeAssets);
afterAll(removeFolders);
