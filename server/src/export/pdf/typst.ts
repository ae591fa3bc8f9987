// Typst, as WASM. It sees only the files that it is handed: no disk, no packages and no clock.
import { initSync, type TypstCompiler, TypstCompilerBuilder } from "@myriaddreamin/typst-ts-web-compiler";
import { nodeAssets } from "../../io/installed";

/** Typst refused its input, and can be used again. */
export class TypstError extends Error {}

const DIAGNOSTICS_AS_OBJECTS = 3;

interface Compiled {
  result?: Uint8Array;
  diagnostics?: { severity: string; message: string }[];
}

/** Must have finished before a `Compiler` is made. */
export async function loadTypst(): Promise<void> {
  initSync({ module: await WebAssembly.compile(nodeAssets.bytes("pdf/typst.wasm")) });
}

export class Compiler {
  private constructor(private readonly typst: TypstCompiler) {}

  static async withFonts(fonts: Uint8Array[]): Promise<Compiler> {
    const builder = new TypstCompilerBuilder();
    builder.set_dummy_access_model();
    for (const font of fonts) await builder.add_raw_font(font);
    return new Compiler(await builder.build());
  }

  write(name: string, content: string | Uint8Array): void {
    this.typst.map_shadow(`/${name}`, typeof content === "string" ? Buffer.from(content) : content);
  }

  /**
   * Typst's memory grows in small steps, and V8 collects garbage after many of them. A file that is written and
   * removed makes it grow in one, which halves the processor time of a long document.
   */
  reserve(bytes: number): void {
    // It is held twice while it is written.
    this.write("reserved", new Uint8Array(bytes / 2));
    this.typst.unmap_shadow("/reserved");
  }

  compile(source: string): Uint8Array {
    this.write("main.typ", source);
    const { result, diagnostics = [] }: Compiled = this.typst.compile("/main.typ", [], "pdf", DIAGNOSTICS_AS_OBJECTS);
    if (result) return result;
    throw new TypstError(diagnostics.find(({ severity }) => severity === "error")?.message ?? "Typst gave no reason");
  }
}
