// The machine-readable model. docs/model.schema.json describes it, and tests hold the two together.
import { relativePath } from "../../io/paths";
import type { Project } from "../../io/project";
import { excerptSpans, signatureOf, textOf } from "../../model/signature";
import type { Doc, Item, SourceFile } from "../../model/types";
import { fallbackOf } from "../../resolve/fallback";
import { linkedTargets } from "../../resolve/links";
import { docsOf } from "../../resolve/outline";
import { pathOf } from "../../resolve/target";
import type { Workspace } from "../../resolve/workspace";
import { shifted } from "../../text/span";
import { FORMAT_VERSION, type Model, type ModelDocs, type ModelFile, type ModelItem } from "./types";

export function buildModel({ workspace, files, root }: Project): Model {
  const model: Model = { formatVersion: FORMAT_VERSION, files: [], items: [] };
  for (const file of files) {
    const path = relativePath(root, file.path);
    model.files.push(modelFile(workspace, file, path));
    const indexes = new Map<Item | undefined, number>();
    for (const item of file.items) {
      indexes.set(item, model.items.length);
      model.items.push(modelItem(workspace, item, path, indexes.get(item.parent) ?? null));
    }
  }
  return model;
}

export const modelJson = (model: Model): string => `${JSON.stringify(model, null, 2)}\n`;

function modelFile(workspace: Workspace, file: SourceFile, path: string): ModelFile {
  return {
    kind: file.kind === "paper" ? "paper" : "reference",
    path,
    package: workspace.packageOf(file).name,
    ...modelDocs(workspace, file, file),
  };
}

function modelItem(workspace: Workspace, item: Item, path: string, parent: number | null): ModelItem {
  const { file, kind, name, declaration, piece } = item;
  const parameters = declaration.parameters.map((local) => ({
    name: local.name,
    signature: textOf(file, excerptSpans(file, shifted(local.declaration, piece.start))),
    docs: joined(item.notes.filter((note) => note.parameter === local).map((note) => note.doc)),
  }));
  const { line, character } = file.lines.positionAt(item.start);
  return {
    kind,
    name,
    path: item.path,
    file: path,
    line: line + 1,
    column: character + 1,
    endLine: file.lines.lineAt(item.end) + 1,
    parent,
    regime: item.regime ?? null,
    unsafe: declaration.unsafe,
    hidden: item.hidden,
    signature: signatureOf(item),
    parameters,
    ...modelDocs(workspace, file, item),
  };
}

function modelDocs(workspace: Workspace, file: SourceFile, owner: Item | SourceFile): ModelDocs {
  const targets = docsOf(owner).flatMap((doc) => linkedTargets(workspace, doc).map(pathOf));
  const statements = owner.notes.filter((note) => !note.parameter);
  return {
    docs: joined(owner.docs),
    links: [...new Set(targets)].map((target) => ({ target })),
    statements: statements.map((note) => ({
      code: textOf(file, excerptSpans(file, note.subject)),
      docs: note.doc.text,
    })),
    fallbackDocs: fallbackOf(workspace, owner)?.text ?? "",
    deprecated: owner.deprecation ?? null,
  };
}

const joined = (docs: Doc[]): string => docs.map((doc) => doc.text).join("\n\n");
