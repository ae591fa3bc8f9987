// Expands macros. The body is compiled in the caller's place, so its `return` leaves the caller.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { withCommas } from "../../text/strings";
import type { Flow } from "./compiled";
import { Context, type Form, partsOf } from "./context";
import { MAX_EXPANSIONS, MAX_MACRO_DEPTH } from "./run-limits";
import { calledFrom } from "./stop";

const expand: Form<Flow> = (context, node, expected) => {
  const [callee, list] = partsOf(node);
  const definition = context.definitionOf(callee);
  if (definition?.kind !== "macro" || !definition.tree) return context.misused(callee, "a macro");
  if (!mayExpand(context)) return tooManyExpansions(context, node);
  const declared = childAt(definition.tree, "parameters");
  const parameters = declared ? partsOf(declared) : [];
  const given = partsOf(list);
  if (given.length !== parameters.length) return context.unsupported(node);

  const inner = new Context(context.program, definition, context.body, context.macroDepth + 1);
  for (const [index, parameter] of parameters.entries())
    inner.substitutions.set(inner.textOf(childAt(parameter, "name") as SyntaxNode), { context, node: given[index] });
  const { run, type } = inner.flow(childAt(definition.tree, "body") as SyntaxNode, expected);
  const site = context.siteOf(node);
  return {
    type,
    run(frame) {
      try {
        return run(frame);
      } catch (thrown) {
        throw calledFrom(thrown, site);
      }
    },
  };
};

const substitute: Form<Flow> = (context, node, expected) => {
  const argument = context.substitutions.get(context.textOf(node));
  if (!argument) return context.unsupported(node);
  return mayExpand(context) ? argument.context.flow(argument.node, expected) : tooManyExpansions(context, node);
};

/** An argument counts too: one that is used twice is compiled twice, so nested macros can double without end. */
const mayExpand = (context: Context): boolean =>
  ++context.program.expansions <= MAX_EXPANSIONS && context.macroDepth <= MAX_MACRO_DEPTH;

function tooManyExpansions(context: Context, node: SyntaxNode): Flow {
  const limits = `${MAX_MACRO_DEPTH} deep, or ${withCommas(MAX_EXPANSIONS)} times`;
  return context.stop(node, "limit", `Macros are expanded more than the limit of ${limits}.`);
}

export const MACROS: Record<string, Form<Flow>> = { macro_call: expand, metavariable: substitute };
