// Weaves a file in the way that suits it: as a paper or as a reference.
import type { SourceFile } from "../model/types";
import type { Weaving } from "./addresses";
import { weavePaper } from "./html/paper";
import { weaveReference } from "./html/reference";
import type { SiteExtras, Woven, WovenBlock } from "./html/woven";
import { paperMarkdown } from "./markdown/paper";
import { type FolderExtras, referenceMarkdown } from "./markdown/reference";

export function weaveHtml(weaving: Weaving, file: SourceFile, extras?: SiteExtras): Woven & { blocks: WovenBlock[] } {
  const woven = weaveHtmlLazily(weaving, file, extras);
  return { ...woven, blocks: [...woven.blocks] };
}

/** Each block is woven when it is asked for, so that a long document need not be held whole. */
export function weaveHtmlLazily(weaving: Weaving, file: SourceFile, extras?: SiteExtras): Woven {
  return file.isPaper ? weavePaper(weaving, file) : weaveReference(weaving, file, extras);
}

export function weaveMarkdown(weaving: Weaving, file: SourceFile, extras?: FolderExtras): string {
  return file.isPaper ? paperMarkdown(weaving, file) : referenceMarkdown(weaving, file, extras);
}
