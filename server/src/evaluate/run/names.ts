// Compiles a name that is read: a variable, a constant, a variant or a process.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import { type Compiled, constant } from "./compiled";
import type { Context } from "./context";
import { fail } from "./stop";
import { compound, shared, type Value } from "./values";

/** The value itself, for one who only looks at it. */
export function name(context: Context, node: SyntaxNode): Compiled {
  const { program } = context;
  const site = context.siteOf(node);
  const slot = context.variableOf(node);
  if (slot) {
    const { index, type, failure } = slot;
    if (failure) return context.stop(node, "error", failure);
    if (!slot.mayBeUnset) return { run: (frame) => frame[index], type, slot: index };
    return { run: (frame) => frame[index] ?? fail(site, `\`${context.textOf(node)}\` has no value yet.`), type };
  }
  const link = context.linkOf(node);
  if (link?.kind === "library") return program.libraryValue(context, node, link.name);
  const definition = context.definitionOf(node);
  switch (definition?.kind) {
    case "const":
    case "static": {
      let holder: Value[] | undefined;
      const run = (): Value => {
        holder ??= program.global(definition.id, site);
        return holder[0];
      };
      return { run, type: program.type(definition.id) };
    }
    case "proc": {
      const { id, name } = definition;
      return constant({ kind: "process", id, name }, { kind: "process", name, returns: program.process(id).returns() });
    }
    case "variant": {
      const layout = program.layout(definition.id);
      if (layout.fields.length === 0) return constant(shared(compound(layout, [])), program.type(layout.typeId));
    }
  }
  return context.misused(node, "a value");
}
