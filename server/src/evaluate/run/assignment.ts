// Compiles assignment.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import type { Compiled } from "./compiled";
import { borrowed, stored } from "./compounds";
import { type Context, partsOf } from "./context";
import { conform } from "./declared-types";
import { isDouble } from "./float-arithmetic";
import { targetOf } from "./inference";
import { name } from "./names";
import { arithmetic } from "./operators";
import { placeOf } from "./places";
import type { Type } from "./values";
import { hasEffects } from "./writes";

export function assignment(context: Context, node: SyntaxNode): Compiled {
  const [target, source] = partsOf(node);
  const operator = (childAt(node, "operator") as SyntaxNode).type.slice(0, -1);
  const place = placeOf(context, target);
  if (!place) {
    if (target.type === "unary_expression") return context.value(target);
    return context.linkOf(target)
      ? context.misused(target, "a variable, so it cannot be assigned to")
      : context.stop(target, "error", `\`${context.textOf(target)}\` cannot be assigned to.`);
  }
  const variable = context.variableOf(target);
  const isReference = variable?.type?.kind === "reference";
  if (
    isReference &&
    (variable.needsStar || (operator === "" && context.variableOf(source)?.type?.kind === "reference"))
  ) {
    const text = context.textOf(target);
    return context.stop(
      node,
      "error",
      `\`${text}\` is a reference. Assign to \`*${text}\` to change what it points to.`,
    );
  }
  const { type } = place;
  const changedBefore = context.body.changed.length;
  const given = operator === "" ? stored(context, source, type) : context.value(source, type);
  const combined = (old: Compiled, operand: Compiled): Compiled["run"] => {
    const result = operator === "" ? operand : arithmetic(context, node, operator, old, operand, type);
    place.widen(targetOf(result.type));
    return context.conformed(result, type, operator === "" ? source : node).run;
  };

  if (
    variable &&
    !isReference &&
    !variable.isReadOnly &&
    !variable.failure &&
    (operator === "" || context.body.changed.length === changedBefore)
  ) {
    const { at } = place;
    const value = combined(name(context, target), given);
    return {
      run(frame) {
        frame[at] = value(frame);
        return null;
      },
    };
  }

  const isSteady = operator !== "" && context.body.changed.length === changedBefore && !hasEffects(target);
  if (isSteady && isDouble(type) && !context.program.hasStatics) {
    // Nothing here can change the place, so its old value is simply one more operand of the formula.
    const value = combined(borrowed(context, target), given);
    return {
      run(frame) {
        const result = value(frame);
        place.open(frame)[place.at] = result;
        return null;
      },
    };
  }

  // The new value is worked out first and the place once, so both operands wait in the frame.
  const [oldSlot, newSlot] = [context.body.size++, context.body.size++];
  const waiting = (slot: number, type: Type | undefined): Compiled => ({ run: (frame) => frame[slot], slot, type });
  const first = operator === "" ? combined(given, given) : given.run;
  const update = operator !== "" && combined(waiting(oldSlot, type), waiting(newSlot, given.type));
  const { meter } = context;
  const site = context.siteOf(node);
  return {
    run(frame) {
      let value = first(frame);
      const holder = place.open(frame);
      const { at, found } = place;
      if (update) {
        frame[oldSlot] = holder[at] ?? null;
        frame[newSlot] = value;
        value = update(frame);
      }
      holder[at] = found ? conform(value, found, meter, site) : value;
      return null;
    },
  };
}
