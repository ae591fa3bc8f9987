// What the writer of either format is given.
import type { Project } from "../../io/project";
import type { Builtin } from "../../resolve/builtins";
import type { GuideOrder } from "./guide-order";
import type { Layout } from "./layout";
import type { Relations } from "./relations";
import type { Repositories } from "./repository";

export interface Site {
  project: Project;
  layout: Layout;
  order: GuideOrder;
  relations: Relations;
  repositories: Repositories;
  /** The built-ins that the pages written so far link to. */
  builtins: Set<Builtin>;
  /** The address of an image: its data, or its copy in the site. */
  image(path: string, page: string): string | undefined;
  write(page: string, content: string | Uint8Array): void;
}
