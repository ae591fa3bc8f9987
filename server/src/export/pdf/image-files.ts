// A request's pictures as files that Typst can read, and what is wrong with those that it cannot.
import { decode } from "../../io/input/decode";
import { nodeAssets } from "../../io/installed";
import { messageOf } from "../../text/strings";
import type { ImageBytes, Warning } from "./thread";
import { type Compiler, TypstError } from "./typst";

interface ImageFile {
  bytes: Uint8Array;
  /** As Typst's `image` takes it. Without one, Typst goes by the bytes, as a browser does for a misnamed file. */
  format?: "svg" | { encoding: "rgba8"; width: number; height: number };
}

/** A page does not follow these either. */
const LINKED_IMAGE =
  /(<(?:image|feImage)\b[^<>]*?)\s(?:xlink:)?href\s*=\s*(?!["']\s*(?:data:|#))(?:"[^"<]*"|'[^'<]*')/g;

export class ImageFiles {
  readonly warnings: Warning[] = [];
  /** The words in the drawings, which need fonts too. */
  text = "";
  private readonly files: (ImageFile | undefined)[] = [];

  static async of(pictures: (ImageBytes | undefined)[]): Promise<ImageFiles> {
    const made = new ImageFiles();
    for (const [index, picture] of pictures.entries()) {
      try {
        made.files[index] = picture && (await made.fileOf(picture, index));
      } catch (error) {
        made.leaveOut(index, error);
      }
    }
    return made;
  }

  writeTo(compiler: Compiler): void {
    for (const [index, file] of this.files.entries()) if (file) compiler.write(`pictures/${index}`, file.bytes);
    compiler.write("pictures.json", JSON.stringify(this.files.map((file) => file && { format: file.format })));
  }

  /** Each picture as a PDF of its own size. One that Typst refuses is left out from then on. */
  typesetEach(compiler: Compiler): (Uint8Array | undefined)[] {
    return this.files.map((file, index) => {
      try {
        return file && compiler.compile(`#import "pictures.typ": alone\n#alone(${index})`);
      } catch (error) {
        if (!(error instanceof TypstError)) throw error;
        this.leaveOut(index, error);
        return undefined;
      }
    });
  }

  private leaveOut(index: number, error: unknown): void {
    this.files[index] = undefined;
    this.warnings.push({ index, cause: `is left out: ${messageOf(error)}` });
  }

  private async fileOf({ bytes, mediaType }: ImageBytes, index: number): Promise<ImageFile> {
    if (mediaType !== "image/svg+xml") return isAvif(bytes) ? decodeAvif(bytes) : { bytes };
    const written = decode(Buffer.from(bytes)).text;
    const svg = written.replace(LINKED_IMAGE, "$1");
    if (svg !== written) this.warnings.push({ index, cause: "links to another image, which is not printed. Embed it" });
    this.text += wordsOf(svg);
    // Inside a `switch`, plain text stands in for the HTML.
    if (svg.includes("<foreignObject") && !svg.includes("<switch"))
      this.warnings.push({ index, cause: "holds HTML, which is not printed. Export it with plain SVG text" });
    return { bytes: Buffer.from(svg), format: "svg" };
  }
}

function wordsOf(svg: string): string {
  const character = (entity: string, digits: string): string => {
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  };
  return [...svg.matchAll(/<(?:text|tspan|textPath)\b[^<>]*>([^<]*)|<\/tspan>([^<]*)/g)]
    .map(([, inside, after]) => (inside ?? after).replace(/&#(x[\da-f]+|\d+);/gi, character))
    .join("");
}

const isAvif = (bytes: Uint8Array): boolean => /^.{4}ftyp.*avi[fs]/s.test(String.fromCharCode(...bytes.slice(0, 40)));

/** The one type that a page can show and Typst cannot read. */
async function decodeAvif(bytes: Uint8Array): Promise<ImageFile> {
  const { default: pixelsOf, init } = await import("@jsquash/avif/decode.js");
  await init({ wasmBinary: nodeAssets.bytes("pdf/avif.wasm"), locateFile: String, printErr() {} } as object);
  const { data, width, height } = (await pixelsOf(new Uint8Array(bytes).buffer)) as ImageData;
  return { bytes: new Uint8Array(data), format: { encoding: "rgba8", width, height } };
}
