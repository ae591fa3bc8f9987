// The docs of the built-ins that a document links to, as Typst.
import { builtinId } from "../../resolve/ids";
import { builtinDoc, inOrder } from "../linked-builtins";
import { plainCodeTypst } from "./code";
import type { Galley } from "./galley";
import { docTypst } from "./nodes";
import { call, content, quoted, words } from "./syntax";

export function builtinsTypst(galley: Galley): string {
  const sections = inOrder(galley.builtins).flatMap((builtin) => {
    const { kind, name, signature } = builtin;
    return [
      call("item", [1, content(words(name))], {
        kind: quoted(kind),
        label: galley.label(builtinId(builtin)),
        listed: false,
      }),
      signature === name ? "" : plainCodeTypst(galley, signature),
      call("spaced", [content(docTypst(galley, builtinDoc(builtin), { level: 3, depth: 1, isCopy: true }))]),
    ];
  });
  return sections.length === 0 ? "" : [call("section", [1, '"Built-ins"']), ...sections].join("\n\n");
}
