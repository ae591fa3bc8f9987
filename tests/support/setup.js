import { afterAll } from "vitest";
import { nodeAssets } from "../../server/src/io/installed";
import { startParser } from "../../server/src/io/read";
import { removeFolders } from "./disk";

await startParser(nodeAssets);
afterAll(removeFolders);
