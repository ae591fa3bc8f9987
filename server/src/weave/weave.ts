// Composes a file's document for a screen, and writes it.
import { compose } from "../compose/document";
import type { SourceFile } from "../model/types";
import type { Weaving } from "./addresses";
import { documentHtml } from "./html/document";
import type { SiteExtras, Woven, WovenBlock } from "./html/woven";
import { documentMarkdown } from "./markdown/document";
import type { FolderExtras } from "./markdown/reference";

export function weaveHtml(weaving: Weaving, file: SourceFile, extras?: SiteExtras): Woven & { blocks: WovenBlock[] } {
  const woven = weaveHtmlLazily(weaving, file, extras);
  return { ...woven, blocks: [...woven.blocks] };
}

/** Each block is woven when it is asked for, so that a long document need not be held whole. */
export function weaveHtmlLazily(weaving: Weaving, file: SourceFile, extras?: SiteExtras): Woven {
  const document = compose(weaving.workspace, file, "screen");
  return { document, blocks: documentHtml({ ...weaving, document }, document, extras) };
}

export function weaveMarkdown(weaving: Weaving, file: SourceFile, extras?: FolderExtras): string {
  const document = compose(weaving.workspace, file, "screen");
  return documentMarkdown({ ...weaving, document }, document, extras);
}
