// Weaves a file in the way that suits it: as a paper or as a reference.
import type { SourceFile } from "../model/file";
import type { Item } from "../model/types";
import type { Weaving } from "./addresses";
import type { HtmlWeaving } from "./html/doc";
import { weavePaper } from "./html/paper";
import { type ItemExtras, weaveReference } from "./html/reference";
import type { Woven } from "./html/woven";
import { paperMarkdown } from "./markdown/paper";
import { referenceMarkdown } from "./markdown/reference";

export function weaveHtml(weaving: HtmlWeaving, file: SourceFile, extras?: ItemExtras): Woven {
  return file.isPaper ? weavePaper(weaving, file) : weaveReference(weaving, file, extras);
}

export function weaveMarkdown(weaving: Weaving, file: SourceFile, afterDocs?: (item: Item) => string): string {
  return file.isPaper ? paperMarkdown(weaving, file) : referenceMarkdown(weaving, file, afterDocs);
}
