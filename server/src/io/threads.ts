// Node's threads, loaded on first use, since they bring its streams with them.
import { once } from "../text/collections";

export const threads = once((): typeof import("node:worker_threads") => require("node:worker_threads"));
