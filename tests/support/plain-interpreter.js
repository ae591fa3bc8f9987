// Generates programs, and runs them in the plainest way: every type is spelt out, every value is copied, and a
// reference is a pair of closures. It shares no code with the evaluator, which is given only the source text.

const INTEGERS = {
  u8: [0n, 255n],
  i16: [-32768n, 32767n],
  u32: [0n, 2n ** 32n - 1n],
  i64: [-(2n ** 63n), 2n ** 63n - 1n],
};
/** Each holds the values of those before it. */
const NARROWER = { u8: [], i16: ["u8"], u32: ["u8"], i64: ["u8", "i16", "u32"], f32: [], f64: ["f32"] };
const TYPES = Object.keys(NARROWER);

export class Overflow extends Error {}

function fitted(type, value) {
  const result = type === "f32" ? Math.fround(value) : value;
  const [min, max] = INTEGERS[type] ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
  if (result >= min && result <= max) return result;
  throw new Overflow();
}

const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ^ b,
};
const copy = (value) => (Array.isArray(value) ? value.map(copy) : value);
const shown = (value) =>
  Array.isArray(value) ? `[${value.map(shown).join(", ")}]` : typeof value === "number" ? `${value}f` : `${value}`;

function box(first) {
  let value = copy(first);
  return { get: () => value, set: (next) => (value = copy(next)) };
}

const partOf = (whole, index) => ({ get: () => whole.get()[index], set: (next) => (whole.get()[index] = next) });

/** For each type: a shape, a static, and processes that lend, copy and give references. None declares its result. */
export const DECLARATIONS = TYPES.map(
  (type) => `
  shape Pair_${type} { a: ${type}; b: ${type}; }
  static all_${type}: [${type}] = [1, 2];
  K same_${type}(x: ${type}) { x }
  K both_${type}(a: &${type}, b: &${type}) { *a += 1; all_${type}[1] += 1; *b += 2; }
  K swap_${type}(v: &[${type}]) { let t = v[0]; v[0] = v[1]; v[1] = t; }
  K swapped_${type}(v: [${type}]) { swap_${type}(v); v }
  K keep_${type}(old: [${type}], v: &[${type}]) { swap_${type}(v); old[0] }
  K second_${type}(v: &[${type}]) { &v[1] }`,
).join("");

/** `below(n)` is the source of chance. Gives each statement's source, and what the program emits until it fails. */
export function generateProgram(below, length) {
  const pick = (choices) => choices[below(choices.length)];
  const number = (type, n) => (type in INTEGERS ? BigInt(n) : n);
  const statics = Object.fromEntries(TYPES.map((type) => [type, box([number(type, 1), number(type, 2)])]));
  /** By name: `{ type, form, isReference }`. Few names, so that one often hides another. */
  let scope = new Map();
  const named = (type, form) => [...scope].filter(([, one]) => one.type === type && one.form === form);

  // A place has `at(variables)`, which gives a box. An expression has `value(variables)`.
  function arrayPlace(type) {
    const [name] = pick([...named(type, "array"), ...named(type, "array"), []]);
    return name ? { source: name, at: (v) => v.get(name) } : { source: `all_${type}`, at: () => statics[type] };
  }

  function place(type) {
    const [name, one] = pick([...named(type, "number"), ...named(type, "pair"), [], []]);
    const index = below(2);
    if (one?.form === "number") return { source: one.isReference ? `(*${name})` : name, at: (v) => v.get(name) };
    if (one) return { source: `${name}.${"ab"[index]}`, at: (v) => partOf(v.get(name), index) };
    const whole = arrayPlace(type);
    if (below(4) === 0) return { source: `(*second_${type}(${whole.source}))`, at: (v) => partOf(whole.at(v), 1) };
    return { source: `${whole.source}[${index}]`, at: (v) => partOf(whole.at(v), index) };
  }

  function literal(type) {
    const n = type in INTEGERS || below(2) ? 1 + below(5) : pick([0.1, 0.5, 2.7]);
    return { source: `${n}`, value: () => fitted(type, number(type, n)) };
  }

  /** What takes `type` beside an expression of that type. */
  const follower = (type, depth) =>
    pick([() => literal(type), () => expression(pick([type, ...NARROWER[type]]), depth)])();

  const pair = (type, depth) => {
    const both = [expression(type, depth), follower(type, depth)];
    return below(2) ? both : both.reverse();
  };

  function expression(type, depth) {
    const isInteger = type in INTEGERS;
    const read = (from) => ({ source: from.source, value: (v) => from.at(v).get() });
    const wrapped = (inner, write, work) => ({ source: write(inner.source), value: (v) => work(inner.value(v)) });
    const leaves = [() => read(place(type)), () => wrapped(literal(type), (x) => `(${x} as ${type})`, copy)];
    const forms = [
      () => {
        const [operator, [a, b]] = [
          pick(isInteger ? ["+", "+", "-", "*", "^"] : ["+", "-", "*"]),
          pair(type, depth - 1),
        ];
        return {
          source: `(${a.source} ${operator} ${b.source})`,
          value: (v) => fitted(type, OPERATORS[operator](a.value(v), b.value(v))),
        };
      },
      () =>
        wrapped(
          expression(type, depth - 1),
          (x) => `(${x} / 2)`,
          (x) => fitted(type, x / number(type, 2)),
        ),
      () => wrapped(expression(type, depth - 1), (x) => `same_${type}(${x})`, copy),
      () => {
        const [holds, [a, b]] = [below(2) === 0, pair(type, depth - 1)];
        const source = pick([
          `(if ${holds} { ${a.source} } else { ${b.source} })`,
          `(match ${holds} { true => ${a.source}, _ => ${b.source} })`,
        ]);
        return { source, value: (holds ? a : b).value };
      },
      () => {
        const index = below(2);
        return wrapped(
          array(type, depth - 1),
          (x) => `${x}[${index}]`,
          (items) => items[index],
        );
      },
      () => {
        const [old, lent] = [arrayPlace(type), arrayPlace(type)];
        const value = (v) => {
          const [first] = old.at(v).get();
          lent.at(v).get().reverse();
          return first;
        };
        return { source: `keep_${type}(${old.source}, ${lent.source})`, value };
      },
      () => {
        if (!isInteger) return wrapped(expression("i16", depth - 1), (x) => `(${x} as ${type})`, Number);
        const [min, max] = INTEGERS[type];
        return wrapped(
          expression(type, depth - 1),
          (x) => `(~${x})`,
          (x) => (min === 0n ? max - x : -1n - x),
        );
      },
    ];
    return pick(depth > 0 ? [...leaves, ...forms] : leaves)();
  }

  function array(type, depth) {
    const from = arrayPlace(type);
    const [a, b] = pair(type, depth);
    return pick([
      { source: `[${a.source}, ${b.source}]`, value: (v) => [a.value(v), b.value(v)] },
      { source: `swapped_${type}(${from.source})`, value: (v) => from.at(v).get().toReversed() },
    ]);
  }

  function declare(type, form, isReference, source, at) {
    const name = pick(["a", "b", "c", "d", "e", "f"]);
    const annotation = !isReference && form === "number" && below(4) === 0 ? `: ${type}` : "";
    scope.set(name, { type, form, isReference });
    return { source: `mut let ${name}${annotation} = ${source};`, run: (v) => v.set(name, at(v)) };
  }

  const emitted = [];
  function statement(types, depth) {
    const type = pick(types);
    const [x, y] = [expression(type, 2), expression(type, 1)];
    const [target, other, whole, items] = [place(type), place(type), arrayPlace(type), array(type, 1)];
    const add = (to, n) => to.set(fitted(type, to.get() + n));
    const forms = [
      () => declare(type, "number", false, x.source, (v) => box(x.value(v))),
      () => declare(type, "array", false, items.source, (v) => box(items.value(v))),
      () => {
        const source = scope.get(whole.source)?.isReference ? `*${whole.source}` : whole.source;
        return declare(type, "array", false, source, (v) => box(whole.at(v).get()));
      },
      () =>
        declare(type, "pair", false, `Pair_${type} { a: ${x.source}, b: ${y.source} }`, (v) =>
          box([x.value(v), y.value(v)]),
        ),
      () => declare(type, "number", true, `&${target.source}`, target.at),
      () => declare(type, "array", true, `&${whole.source}`, whole.at),
      () => ({ source: `${target.source} = ${x.source};`, run: (v) => [x.value(v)].map((n) => target.at(v).set(n)) }),
      () => ({ source: `${target.source} += ${y.source};`, run: (v) => [y.value(v)].map((n) => add(target.at(v), n)) }),
      () => ({ source: `swap_${type}(${pick(["", "&"])}${whole.source});`, run: (v) => whole.at(v).get().reverse() }),
      () => ({
        source: `both_${type}(&${target.source}, &${other.source});`,
        run(v) {
          add(target.at(v), number(type, 1));
          add(partOf(statics[type], 1), number(type, 1));
          add(other.at(v), number(type, 2));
        },
      }),
      () => ({ source: `emit ${x.source};`, run: (v) => emitted.push(shown(x.value(v))) }),
    ];
    const loop = () => {
      const outer = scope;
      scope = new Map(outer).set("x", { type, form: "number" });
      const body = [statement(types, depth - 1), statement(types, depth - 1)];
      scope = outer;
      const run = (v) => {
        for (const item of items.value(v)) {
          const inner = new Map(v).set("x", box(item));
          for (const one of body) one.run(inner);
        }
      };
      return { source: `for x in ${items.source} { ${body.map(({ source }) => source).join(" ")} }`, run };
    };
    return pick(depth > 0 ? [...forms, loop] : forms)();
  }

  const types = [pick(TYPES), pick(TYPES)];
  const statements = Array.from({ length }, () => statement(types, 1));
  for (const name of scope.keys())
    statements.push({ source: `emit ${name};`, run: (v) => emitted.push(shown(v.get(name).get())) });
  for (const type of types)
    statements.push({ source: `emit all_${type};`, run: () => emitted.push(shown(statics[type].get())) });

  const sources = statements.map(({ source }) => source);
  const variables = new Map();
  try {
    for (const one of statements) one.run(variables);
  } catch (thrown) {
    if (!(thrown instanceof Overflow)) throw thrown;
    return { sources, emitted, overflows: true };
  }
  return { sources, emitted, overflows: false };
}
