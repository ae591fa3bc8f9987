// LaTeX's figures and tables, with their captions and pictures.
import { squeezed } from "../../text/strings";
import { imageSize } from "../attributes";
import { locateSpan } from "../compile/builder";
import { addFloat, besideEachOther } from "../compile/float-nodes";
import { classifyAddress } from "../destination";
import { dialect } from "../rules/common-parser";
import { asBlocks, childrenOf, paragraphNode, trimmedNodes, wordsOf } from "../tree-helpers";
import type { FloatMark, Node } from "../types";
import { byName, type CommandHandler, type EnvironmentHandler, restOf, type TexReading } from "./reading";

export const floatEnvironment =
  (type: FloatMark["type"], signature: string, body?: EnvironmentHandler): EnvironmentHandler =>
  (reading, environment) => {
    reading.skip(signature);
    const outer = reading.float;
    const float = addFloat(reading.builder, outer?.type ?? type, locateSpan(reading.locate, environment));
    float.isPart = outer !== undefined;
    reading.float = float;
    fill(
      reading,
      float,
      body ? reading.builder.collect(() => body(reading, environment)) : reading.nodes(restOf(reading)),
    );
  };

/** Without a caption LaTeX gives no number, so the float is then only its content. */
function fill({ builder }: TexReading, float: FloatMark, nodes: Node[]): void {
  const content = asBlocks(nodes).filter((node) => node.kind !== "paragraph" || node.content.some(isSeen));
  const parts = content.filter((node) => node.kind === "float").length;
  float.content =
    parts > 1 && parts === content.length ? [besideEachOther(content, parts === 4 ? 2 : Math.min(3, parts))] : content;
  const describe = (node: Node): void => {
    if (node.kind === "image") node.alt ||= squeezed(wordsOf(float.caption));
    for (const child of childrenOf(node)) describe(child);
  };
  content.forEach(describe);
  if (float.caption.length > 0 || float.label) return;
  builder.marks.splice(builder.marks.lastIndexOf(float), 1);
  builder.nodes.splice(builder.nodes.lastIndexOf(float), 1, ...float.content);
}

const isSeen = (node: Node): boolean => node.kind !== "lineBreak" && (node.kind !== "text" || node.text.trim() !== "");

const caption: CommandHandler = (reading, { text: name, start }) => {
  reading.star();
  reading.skip(name === "captionof" ? "mo" : "o");
  const nodes = trimmedNodes(reading.nodes(reading.argument()));
  if (reading.float?.caption.length === 0) reading.float.caption = nodes;
  else reading.builder.add(paragraphNode(nodes, reading.spanFrom(start)));
};

const subfloat: CommandHandler = (reading, { start }) => {
  const options = [reading.option(), reading.option()];
  const content = reading.argument();
  const outer = reading.float;
  const part = addFloat(reading.builder, outer?.type ?? "fig", reading.spanFrom(start));
  part.isPart = outer !== undefined;
  reading.float = part;
  const text = options.findLast(Boolean);
  part.caption = text ? trimmedNodes(reading.nodes(text)) : [];
  fill(reading, part, reading.nodes(content));
  reading.float = outer;
};

const graphics: CommandHandler = (reading, { start }) => {
  reading.star();
  const option = reading.option();
  const setting = (key: string): string | undefined =>
    option &&
    new RegExp(String.raw`(?:^|,)\s*${key}\s*=\s*\{?([^,{}]*)`).exec(reading.source.slice(option))?.[1].trim();
  const target = reading.word(reading.argument());
  reading.builder.mark({
    kind: "image",
    ...reading.spanFrom(start),
    destination: classifyAddress(target.text, dialect().encodeUrl),
    target,
    alt: setting("alt") ?? "",
    title: "",
    width: imageSize(setting("width")),
    height: imageSize(setting("height")),
  });
};

export const FLOAT_COMMANDS = byName<CommandHandler>({
  "caption subcaption captionof": caption,
  "subfloat subfigure": subfloat,
  includegraphics: graphics,
});
