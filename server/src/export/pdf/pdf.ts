// Exports one file as a PDF, and says what the PDF could not show.
import { displayPath } from "../../io/paths";
import type { Project } from "../../io/project";
import type { SourceFile } from "../../model/types";
import { mediaTypeOf } from "../../resolve/images";
import { excerpt, plural } from "../../text/strings";
import type { Image } from "../../weave/typst/document";
import { Galley } from "../../weave/typst/galley";
import { paperTypst } from "../../weave/typst/paper";
import { referenceTypst } from "../../weave/typst/reference";
import { readImage } from "../images";
import type { Picture } from "./job";
import { inThread } from "./thread";

const MAX_CHARACTERS_NAMED = 20;

export async function pdfDocument(project: Project, file: SourceFile, signal?: AbortSignal): Promise<Uint8Array> {
  const galley = new Galley(project.workspace, file);
  const { images, ...document } = file.isPaper ? paperTypst(galley, file) : referenceTypst(galley, file);
  const pictures = images.map((image) => pictureOf(project, image));
  const result = await inThread({ kind: "document", document, pictures }, signal);

  const name = displayPath(file.path);
  for (const { index, cause } of result.pictureFlaws) project.notices.push(about(images[index], cause));
  for (const { index, cause } of result.formulaFlaws)
    project.notices.push(
      `${name}: the formula \`${excerpt(document.formulas[index].tex)}\` is printed as typed: ${cause}`,
    );
  if (result.missingCharacters.length > 0) project.notices.push(`${name}: ${missing(result.missingCharacters)}`);
  return result.pdfs[0] as Uint8Array;
}

const about = ({ path, line, name }: Image, flaw: string): string =>
  `${displayPath(path)}:${line}: the image \`${excerpt(name, 100)}\` ${flaw}`;

function pictureOf(project: Project, image: Image): Picture | undefined {
  const { kind, source } = image;
  if (kind === "svg") return { bytes: Buffer.from(source), mediaType: "image/svg+xml" };
  if (kind === "file") {
    const bytes = readImage(project, source);
    return bytes && { bytes, mediaType: mediaTypeOf(source) as string };
  }
  const embedded = /^data:([^;]+);base64,/.exec(source);
  if (embedded) return { bytes: Buffer.from(source.slice(embedded[0].length), "base64"), mediaType: embedded[1] };
  const cause = /^\w+:|^\/\//.test(source)
    ? "nothing is loaded from the network"
    : "its path does not start at this file";
  project.notices.push(about(image, `is left out: ${cause}. Save it in the workspace, and give a relative path`));
  return undefined;
}

function missing(characters: string[]): string {
  const named = characters.slice(0, MAX_CHARACTERS_NAMED).map((character) => {
    const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
    return /\p{C}/u.test(character) ? code : `${character} (${code})`;
  });
  const rest = characters.length - named.length;
  const list = named.join(", ") + (rest > 0 ? ` and ${plural(rest, "other character")}` : "");
  return `no font has ${list}, so the PDF shows boxes. Install a TrueType or OpenType font that does`;
}
