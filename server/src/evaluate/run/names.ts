// Compiles a name that is read: a variable, a constant, a variant or a process.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import { type Compiled, type Context, constant } from "./context";
import { fail } from "./stop";
import { compound, shared, type Type, type Value } from "./values";

/** The value itself, for one who only looks at it. */
export function name(context: Context, node: SyntaxNode): Compiled {
  const { program } = context;
  const site = context.siteOf(node);
  const slot = context.variableOf(node);
  if (slot) {
    const { index, type } = slot;
    if (!slot.mayBeUnset) return { run: (frame) => frame[index], type, slot: index };
    return { run: (frame) => frame[index] ?? fail(site, `\`${context.textOf(node)}\` has no value yet.`), type };
  }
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
    case "proc":
      return constant({ kind: "process", id: definition.id, name: definition.name });
    case "variant": {
      const layout = program.layout(definition.id);
      if (layout.fields.length === 0) return constant(shared(compound(layout, [])), program.type(layout.typeId));
    }
  }
  return context.misused(node, "a value");
}

const MAY_BE_COMPOUND: ReadonlySet<Type["kind"] | undefined> = new Set([undefined, "array", "tuple", "named"]);

/** A value that is taken from where it stands, and may be put somewhere else too. */
export function taken(code: Compiled): Compiled {
  const { run, type, slot } = code;
  if (!MAY_BE_COMPOUND.has(type?.kind)) return code;
  return { run: slot === undefined ? (frame) => shared(run(frame)) : (frame) => shared(frame[slot]), type };
}
