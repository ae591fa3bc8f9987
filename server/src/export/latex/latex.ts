// Exports one file as a folder of LaTeX, which compiles with pdflatex and needs nothing outside itself.
import { compose } from "../../compose/document";
import { writeFolder } from "../../io/output-folder";
import { displayPath } from "../../io/paths";
import type { Project } from "../../io/project";
import { readAsset } from "../../io/read";
import type { Content } from "../../io/write";
import type { SourceFile } from "../../model/types";
import { LatexBuilder } from "../../weave/latex/builder";
import { definitionsLatex } from "../../weave/latex/definitions";
import { articleLatex } from "../../weave/latex/document";
import { joinParagraphs } from "../../weave/latex/syntax";
import { charactersNamed } from "../notices";
import { figureFiles } from "./figures";

/** Gives how many files changed. A file that was edited since the last export is left as it is. */
export async function writeLatex(
  project: Project,
  file: SourceFile,
  output: string,
  signal?: AbortSignal,
): Promise<number> {
  const files = await latexFiles(project, file, signal);
  return writeFolder(
    project,
    output,
    (folder) => {
      for (const [name, content] of files) {
        if (!folder.keepIfEdited(name, content)) folder.write(name, content);
        else
          project.notices.push(
            `${displayPath(`${output}/${name}`)} was edited, so it is kept. Delete it to have it written again`,
          );
      }
    },
    signal,
  );
}

/** The files by their paths in the folder. What they cannot show is added to the project's notices. */
export async function latexFiles(
  project: Project,
  file: SourceFile,
  signal?: AbortSignal,
): Promise<Map<string, Content>> {
  // The first pass finds the figures, and which places are linked to.
  const document = compose(project.workspace, file, "manuscript");
  const firstPass = new LatexBuilder(project.workspace, document, undefined);
  articleLatex(firstPass);
  const figures = await figureFiles(project, firstPass.figures, signal);
  const builder = new LatexBuilder(project.workspace, document, { builder: firstPass, lostFigures: figures.lost });
  const { body, appendix, bibtex, ...slots } = articleLatex(builder);

  const values: Record<string, string> = { ...slots, appendix: appendix && "\\input{appendix}" };
  const main = readAsset("latex/main.tex").replace(
    /<<(\w+)>>(\n\n)?/g,
    (_, name, gap = "") => values[name] && values[name] + gap,
  );
  const written = [main, body, appendix, bibtex].join("\n");
  const { latex, missing } = definitionsLatex(builder, written + [...builder.listings.values()].join(""));

  const name = displayPath(file.path);
  for (const { file: within, line, message } of builder.notices)
    project.notices.push(`${displayPath(within.path)}:${line}: ${message}`);
  if (missing.length > 0)
    project.notices.push(
      `${name}: pdflatex has no font for ${charactersNamed(missing)}, so their codes show. Define them in preamble.tex`,
    );
  return new Map<string, Content>([
    ["main.tex", main],
    ["preamble.tex", `${joinParagraphs([packagesFor(written + latex), latex])}\n`],
    ["body.tex", `${body}\n`],
    ...(appendix ? [["appendix.tex", `${appendix}\n`] as const] : []),
    ...(bibtex ? [["references.bib", bibtex] as const] : []),
    ...builder.listings,
    ...figures.files,
  ]);
}

/** Only what the paper uses is loaded, since a journal's class may clash with any package. */
function packagesFor(latex: string): string {
  const [always, ...rest] = readAsset("latex/preamble.tex").split(/^%% Used by: (.*)\n/m);
  const used = rest.filter((_, index) => index % 2 === 1 && new RegExp(rest[index - 1]).test(latex));
  return [always, ...used].map((part) => part.trimEnd()).join("\n");
}
