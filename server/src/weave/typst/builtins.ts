// The docs of the built-ins that a document links to, as Typst.
import { builtinId } from "../../resolve/ids";
import { builtinDoc, inOrder } from "../linked-builtins";
import type { TypstBuilder } from "./builder";
import { plainCodeTypst } from "./code";
import { docTypst } from "./nodes";
import { call, content, quoted, words } from "./syntax";

export function builtinsTypst(builder: TypstBuilder): string {
  const sections = inOrder(builder.builtins).flatMap((builtin) => {
    const { kind, name, signature } = builtin;
    return [
      call("item", [1, content(words(name))], {
        kind: quoted(kind),
        label: builder.label(builtinId(builtin)),
        listed: false,
      }),
      signature === name ? "" : plainCodeTypst(builder, signature),
      call("spaced", [content(docTypst(builder, builtinDoc(builtin), { level: 3, depth: 1, isCopy: true }))]),
    ];
  });
  return sections.length === 0 ? "" : [call("section", [1, '"Built-ins"']), ...sections].join("\n\n");
}
