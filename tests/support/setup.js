import { afterAll } from "vitest";
import { startParser } from "../../server/src/io/read";
import { removeFolders } from "./disk";

await startParser();
afterAll(removeFolders);
