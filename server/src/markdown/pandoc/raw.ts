// Code that is marked `{=html}` or `{=latex}`, and so is matter for that format alone.
import type { Span } from "../../text/span";
import type { Builder, Locator } from "../compile/builder";
import { addMacros } from "../compile/formula-nodes";
import { RawHtml } from "../html/raw-html";

/** `text` ends with a newline if it is a block. */
export function addRaw(builder: Builder, format: string, text: string, span: Span, locate: Locator): void {
  builder.isPortable = false;
  if (/^(?:la)?tex$/.test(format)) {
    addMacros(builder, text, locate);
    builder.add({ kind: "raw", ...span, format: "latex", text, content: [] });
  } else if (/^html5?$/.test(format)) {
    const content = builder.collect(() => {
      const html = new RawHtml(builder);
      html.read(text, locate, 0);
      html.closeFrom(0);
    });
    builder.add({ kind: "raw", ...span, format: "html", text, content });
  } else
    builder.advise(
      span,
      `Raw \`${format}\` is in none of our outputs. Only \`{=html}\` and \`{=latex}\` are passed on.`,
    );
}
