// Exports one file as a folder of LaTeX, which compiles with pdflatex and needs nothing outside itself.
import { compose } from "../../compose/document";
import { type OutputFolder, writeFolder } from "../../io/output/output-folder";
import { type Content, replaceFile } from "../../io/output/write";
import { displayPath } from "../../io/paths";
import type { Project } from "../../io/project";
import type { Assets } from "../../io/world";
import type { SourceFile } from "../../model/types";
import { LatexBuilder } from "../../weave/latex/builder";
import { definitionsLatex } from "../../weave/latex/definitions";
import { type Article, articleLatex } from "../../weave/latex/document";
import { joinLines, joinParagraphs } from "../../weave/latex/syntax";
import { charactersNamed } from "../notices";
import { asAskedFor } from "../review";
import { figureFiles } from "./figures";
import { inputs, mainProblems, migratedMain } from "./main-file";

/** Gives how many files changed. A file that was edited since the last export keeps its edits. */
export async function writeLatex(
  project: Project,
  file: SourceFile,
  output: string,
  signal?: AbortSignal,
): Promise<number> {
  const { files, article } = await latexFolder(project, file, signal);
  const notify = (name: string, message: string): number =>
    project.notices.push(`${displayPath(`${output}/${name}`)} ${message}`);

  const keptMain = (folder: OutputFolder): string => {
    const [disk, path] = [project.world.files, `${output}/main.tex`];
    const bytes = disk.read(path);
    const edited = bytes.toString();
    const migrated = bytes.equals(Buffer.from(edited))
      ? migratedMain(edited, (text) => folder.wrote("main.tex", text))
      : undefined;
    if (migrated === undefined || project.failures.length > 0) return edited;
    replaceFile(disk, path, migrated);
    notify("main.tex", "keeps your edits, and now inputs the paper's title block, abstract and references");
    return migrated;
  };

  const fill = (folder: OutputFolder): void => {
    const kept = new Set([...files].flatMap(([name, content]) => (folder.keepIfEdited(name, content) ? name : [])));
    if (kept.has("preamble.tex"))
      files.set(
        "body.tex",
        joinParagraphs([commandsFor(project.world.assets, article), files.get("body.tex") as string]),
      );
    for (const [name, content] of files) {
      if (!kept.has(name)) folder.write(name, content);
      else if (name !== "main.tex")
        notify(name, "was edited, so it is kept, and does not follow the paper. Delete it to have it written again");
    }
    if (!kept.has("main.tex")) return;
    const main = keptMain(folder);
    for (const problem of mainProblems(main, article, project.isForReview === true))
      notify("main.tex", `was edited, and ${problem}`);
    if (!article.appendix && inputs(main, "appendix") && !folder.keepIfEdited("appendix.tex", ""))
      folder.write("appendix.tex", "");
  };
  return writeFolder(project, output, fill, signal);
}

/** The files by their paths in the folder. What they cannot show is added to the project's notices. */
export async function latexFolder(
  project: Project,
  file: SourceFile,
  signal?: AbortSignal,
): Promise<{ files: Map<string, Content>; article: Article }> {
  const { assets } = project.world;
  // The first pass finds the figures, and which places are linked to.
  const document = asAskedFor(project, compose(project.workspace, file, "manuscript"));
  const firstPass = new LatexBuilder(project.workspace, document, undefined);
  articleLatex(firstPass);
  const figures = await figureFiles(project, firstPass.figures, signal);
  const builder = new LatexBuilder(project.workspace, document, { builder: firstPass, lostFigures: figures.lost });
  const article = articleLatex(builder);
  const { opening, abstract, body, references, appendix, bibtex } = article;
  const written = allLatexOf(article);
  const { latex, missing } = definitionsLatex(builder, written + [...builder.listings.values()].join(""));

  const name = displayPath(file.path);
  for (const { file: within, line, message } of builder.notices)
    project.notices.push(`${displayPath(within.path)}:${line}: ${message}`);
  if (missing.length > 0)
    project.notices.push(
      `${name}: pdflatex has no font for ${charactersNamed(missing)}, so their codes show. Define them in main.tex, as preamble.tex does`,
    );
  const texts = {
    "preamble.tex": joinParagraphs([
      preambleParts(assets, written + latex).join("\n"),
      latex,
      document.isForReview && assets.text("latex/review.tex").trimEnd(),
    ]),
    "metadata.tex": metadataLatex(article, document.settings.paperSize),
    "opening.tex": opening,
    "abstract.tex": abstract,
    "body.tex": body,
    "closing.tex": joinParagraphs([references, appendix && "\\input{appendix}"]),
    ...(appendix && { "appendix.tex": appendix }),
  };
  const files = new Map<string, Content>([
    ["main.tex", assets.text("latex/main.tex")],
    ...Object.entries(texts).map(([path, text]) => [path, `${text}\n`] as const),
    ...(bibtex ? [["references.bib", bibtex] as const] : []),
    ...builder.listings,
    ...figures.files,
  ]);
  return { files, article };
}

const allLatexOf = ({ opening, abstract, body, references, appendix, bibtex }: Article): string =>
  [opening, abstract, body, references, appendix, bibtex].join("\n");

function metadataLatex({ metadata: { people, ...parts }, bibliographyStyle }: Article, paperSize: string): string {
  const values = { ...parts, format: `${paperSize}paper`, bibliographystyle: bibliographyStyle };
  const calls = people.map((person) => `%\n  #1{${person.join("}{")}}`);
  return joinLines([
    ...Object.entries(values).map(([name, latex]) => `\\newcommand{\\paper${name}}{${latex}}`),
    `\\newcommand{\\eachauthor}[1]{${calls.join("")}}`,
  ]);
}

/** Only what the paper uses is loaded, since a journal's class may clash with any package. */
function preambleParts(assets: Assets, latex: string): string[] {
  const [always, ...rest] = assets.text("latex/preamble.tex").split(/^%% Used by: (.*)\n/m);
  const used = rest.filter((_, index) => index % 2 === 1 && new RegExp(rest[index - 1]).test(latex));
  return [always, ...used].map((part) => part.trimEnd());
}

/** Our own commands, which a preamble that was edited may be too old to have. */
const commandsFor = (assets: Assets, article: Article): string =>
  joinLines(preambleParts(assets, allLatexOf(article)).filter((part) => part.includes("\\providecommand")));
