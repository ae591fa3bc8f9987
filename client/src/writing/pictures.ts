// Turns pasted or dropped images into figures. One that is not in the workspace is saved beside the document.
import { posix } from "node:path";
import {
  type DataTransfer,
  type DataTransferFile,
  type Range,
  type TextDocument,
  Uri,
  WorkspaceEdit,
  window,
  workspace,
} from "vscode";
import { freeName, type Picture, pastePictures, pathFrom } from "../../../server/src/writing/paste";
import { addAsSnippets, isPaper, sourceOf } from "./editing";

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|pdf)$/i;

export async function picturesEdit(
  document: TextDocument,
  range: Range,
  data: DataTransfer,
): Promise<WorkspaceEdit | undefined> {
  const images = await imagesIn(data);
  if (images.length === 0 || !pastePictures(sourceOf(document), range, [])) return undefined;
  if (document.isUntitled) {
    void window.showInformationMessage("Save this file first, so that the image can be saved beside it.");
    return undefined;
  }

  const edit = new WorkspaceEdit();
  const folder = Uri.joinPath(document.uri, "..");
  const names = new Set((await workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  const labels = new Set(document.getText().match(/(?<=[#{])fig[-:][\w-]+/g));
  const pictures: Picture[] = [];
  for (const image of images) {
    let uri = image instanceof Uri ? image : image.uri;
    if (!uri || !isNear(document, uri)) {
      const { name, ext } = posix.parse(image instanceof Uri ? image.path : image.name);
      const stem = freeName(name.replace(/\s+/g, "-"), (free) => names.has((free + ext).toLowerCase()));
      names.add((stem + ext).toLowerCase());
      uri = Uri.joinPath(folder, stem + ext);
      edit.createFile(uri, { contents: image instanceof Uri ? await workspace.fs.readFile(image) : image });
    }
    const slug =
      posix
        .parse(uri.path)
        .name.toLowerCase()
        .match(/[a-z\d]+/g)
        ?.join("-") ?? "image";
    const label = freeName(`fig-${slug}`, (free) => labels.has(free));
    labels.add(label);
    pictures.push({ path: pathFrom(folder.path, uri.path), label: isPaper(document) ? label : undefined });
  }
  const change = pastePictures(sourceOf(document), range, pictures);
  return change && addAsSnippets(edit, document, [change]);
}

async function imagesIn(data: DataTransfer): Promise<(Uri | DataTransferFile)[]> {
  const files = [...data].flatMap(([, item]) => item.asFile() ?? []).filter(({ name }) => IMAGE.test(name));
  if (files.length > 0) return files;
  const listed = (await data.get("text/uri-list")?.asString())?.split(/\r?\n/) ?? [];
  return listed.filter((line) => line.startsWith("file:") && IMAGE.test(line)).map((line) => Uri.parse(line));
}

/** Whether the document can link to the image where it is. */
function isNear(document: TextDocument, image: Uri): boolean {
  const root = workspace.getWorkspaceFolder(document.uri)?.uri ?? Uri.joinPath(document.uri, "..");
  const isElsewhere = image.scheme !== root.scheme || image.authority !== root.authority;
  return !isElsewhere && !/^(?:\.\.|[a-z]:)\//i.test(pathFrom(root.path, image.path));
}
