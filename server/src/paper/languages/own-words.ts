// The words of one document, from its front matter's `lang` and `crossref`.
import { field, option, type YamlMap, type YamlValue } from "../../markdown/front-matter";
import { theoremKindNamed } from "../../markdown/theorems";
import { mainOf } from "../../model/paper";
import type { SourceFile } from "../../model/types";
import { revisionCache } from "../../resolve/cache";
import type { Workspace } from "../../resolve/workspace";
import { type Finding, finding, textOf } from "../front-matter/field-values";
import { paperOf, quartoProjectOf } from "../front-matter/quarto-project";
import { columnOf, ENGLISH, LANGUAGES, type Renaming, Words } from "./words";

export const LANGUAGE_TAG = /^[a-z]{2,3}(?:-[a-z\d]+)*$/i;

/** Quarto's short names for what is no theorem. */
const KINDS = new Map(
  Object.entries({
    ...{ fig: "Figure", tbl: "Table", lst: "Listing", eq: "Equation", sec: "Section", ch: "Chapter", apx: "Appendix" },
    ...{ nte: "Note", tip: "Tip", wrn: "Warning", imp: "Important", cau: "Caution", appendix: "Appendix" },
  }),
);
const wordsByFile = revisionCache<SourceFile, Words>();

/** A paper takes what it does not say from its project's file. */
export function wordsFor(workspace: Workspace, file: SourceFile): Words {
  if (file.kind === "reference") return ENGLISH;
  return wordsByFile(workspace.revision, file, () => {
    const main = file.kind === "paper" ? paperOf(workspace, file) : mainOf(file);
    const project = main.kind === "paper" ? quartoProjectOf(workspace, main)?.matter : undefined;
    return wordsInFrontMatter(...[main, project ?? []].flat().map(({ head }) => head.frontMatter.root));
  });
}

/** The first that has a key gives it. It is `ENGLISH` itself if none says anything. */
export function wordsInFrontMatter(...roots: YamlMap[]): Words {
  const first = (key: string): YamlValue | undefined => roots.map((root) => option(root, key)).find(Boolean);
  const [tag = "", crossref] = [textOf(first("lang")), first("crossref")];
  const language = LANGUAGE_TAG.test(tag) ? tag : undefined;
  if (!language && !crossref) return ENGLISH;
  const renamed = new Map<string, Renaming>();
  for (const { key, value } of crossref?.kind === "map" ? crossref.entries : []) {
    const [kind, use] = renamedBy(key.text) ?? [];
    if (kind && use && value.kind === "text") renamed.set(kind, { ...renamed.get(kind), [use]: value.text });
  }
  const delimiter = field(crossref, "title-delim");
  return new Words(language, renamed, delimiter?.kind === "text" ? delimiter.text : undefined);
}

function renamedBy(key: string): [kind: string, use: keyof Renaming] | undefined {
  const [, short = "", use] = /^(\w+)-(title|prefix)$/.exec(key) ?? [];
  const kind = KINDS.get(short) ?? theoremKindNamed(short)?.name;
  return kind ? [kind, use as keyof Renaming] : undefined;
}

/** What `lang` and `crossref` ask for in vain. */
export function checkWords(root: YamlMap): Finding[] {
  const [language, crossref] = [option(root, "lang"), option(root, "crossref")];
  const findings: Finding[] = [];
  const tag = textOf(language) ?? "";
  if (language && LANGUAGE_TAG.test(tag) && columnOf(tag) < 0) {
    const known = LANGUAGES.map((one) => `\`${one}\``).join(", ");
    const message = `dustdoc has no words for \`${tag}\`, so "Figure" and the like stay English. It has ${known}. Rename them under \`crossref\`, as in \`fig-title\`.`;
    findings.push(finding("ignored", language, message));
  }
  const advice = "Only titles and prefixes are read, such as `fig-title: Fig.`, and `title-delim`.";
  if (crossref?.kind !== "map")
    return crossref && crossref.end > crossref.start
      ? [...findings, finding("ignored", crossref, `This \`crossref\` is ignored. ${advice}`)]
      : findings;
  for (const { key, value } of crossref.entries)
    if (value.kind !== "text" || !(key.text === "title-delim" || renamedBy(key.text)))
      findings.push(finding("ignored", key, `\`${key.text}\` is ignored. ${advice}`));
  return findings;
}
