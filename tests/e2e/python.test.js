// The evaluator's library beside CPython and NumPy, on generated input.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { resultOf } from "../support/evaluate";
import "../support/setup";

const numRuns = Number(process.env.RUNS ?? 150);
const sample = (arbitrary, count = numRuns) =>
  fc.sample(arbitrary, { numRuns: count, seed: Number(process.env.SEED ?? 1) });

const FAILS = "fails";
const SCRIPT = `
import json, math, statistics, sys
import numpy as np
def attempt(code):
    try: result = eval(code)
    except (ValueError, ArithmeticError): return "${FAILS}"
    if type(result) is str and "inf%" in result: return "${FAILS}"
    return str(result) if type(result) is int else result
print(json.dumps([attempt(code) for code in json.load(sys.stdin)]))`;

const plain = (value) => (value.items ? value.items.map(plain) : (value.value ?? String(value)));

/** Takes pairs of DPL and Python, and gives each with both results. Integers come as strings. */
function resultsOf(pairs) {
  const input = JSON.stringify(pairs.map(([, python]) => python));
  const theirs = JSON.parse(
    execFileSync(process.env.PYTHON ?? "python3", ["-c", SCRIPT], { input, maxBuffer: 1 << 26 }),
  );
  return pairs.map(([code], index) => {
    const { value, problem } = resultOf(code);
    return { code, ours: problem?.reason === "error" ? FAILS : plain(value), theirs: theirs[index] };
  });
}

function expectAgreement(pairs, tolerance = 0) {
  const agree = (a, b) =>
    Array.isArray(a) && Array.isArray(b)
      ? a.length === b.length && a.every((item, index) => agree(item, b[index]))
      : a === b || (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= tolerance * Math.abs(b));
  const results = resultsOf(pairs);
  expect(results.filter(({ ours, theirs }) => !agree(ours, theirs)).slice(0, 10)).toEqual([]);
  expect(results.filter(({ ours }) => ours !== FAILS).length).toBeGreaterThan(pairs.length / 3);
}

const written = (x) => (Object.is(x, -0) ? "-0.0" : x.toExponential().replace(/^-?\d(?=e)/, "$&.0"));
const tenths = (places) => fc.integer({ min: -20000, max: 20000 }).map((n) => n / 10 ** places);
const ordinary = fc.oneof(
  tenths(1),
  tenths(3),
  tenths(4),
  fc.integer({ min: -40, max: 40 }).map((n) => n / 8),
);
const float = fc
  .oneof({ arbitrary: ordinary, weight: 3 }, fc.double({ noNaN: true, noDefaultInfinity: true }))
  .map(written);

test("each function of floats agrees to the last digits, and fails where CPython does", () => {
  const ofOne = "sqrt cbrt exp ln log2 log10 sin cos tan asin acos atan sinh cosh tanh".split(" ");
  const called = (name, ...given) => [`${name}(${given})`, `math.${name === "ln" ? "log" : name}(${given})`];
  expectAgreement(
    [
      ...ofOne.flatMap((name) => sample(float).map((x) => called(name, x))),
      ...["pow", "atan2", "hypot"].flatMap((name) =>
        sample(fc.tuple(float, float)).map((both) => called(name, ...both)),
      ),
    ],
    1e-15,
  );
});

test("rounding, extremes and powers of integers agree exactly", () => {
  const integer = fc.integer({ min: -9, max: 9 });
  expectAgreement([
    ...sample(float).flatMap((x) => [
      [`round(${x})`, `float(round(${x}))`],
      [`floor(${x})`, `float(math.floor(${x}))`],
      [`ceil(${x})`, `float(math.ceil(${x}))`],
      [`abs(${x})`, `abs(${x})`],
    ]),
    ...sample(fc.tuple(float, integer)).map((both) => [`round(${both})`, `round(${both})`]),
    ...sample(fc.tuple(float, float, float)).flatMap((all) =>
      ["min", "max"].map((name) => [`${name}(${all})`, `${name}(${all})`]),
    ),
    ...sample(fc.tuple(integer, fc.nat(19))).map((both) => [`pow(${both})`, `pow(${both})`]),
  ]);
});

test("wrapping arithmetic agrees with NumPy's integers", () => {
  const operations = { add: "add", sub: "subtract", mul: "multiply" };
  const cases = fc.tuple(
    fc.constantFrom(...Object.keys(operations)),
    fc.boolean(),
    fc.constantFrom(8, 16, 32, 64),
    fc.bigInt(),
    fc.bigInt(),
  );
  expectAgreement(
    sample(cases).map(([name, isSigned, bits, ...given]) => {
      const [a, b] = given.map((n) => (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, n));
      const [type, numpy] = isSigned ? [`i${bits}`, `np.int${bits}`] : [`u${bits}`, `np.uint${bits}`];
      return [
        `wrapping_${name}(${a} as ${type}, ${b} as ${type})`,
        `int(np.${operations[name]}([${numpy}(${a})], [${numpy}(${b})])[0])`,
      ];
    }),
  );
});

test("sums, statistics and sorting agree", () => {
  const peers = {
    sum: "math.fsum",
    mean: "statistics.fmean",
    sd: "statistics.stdev",
    median: "statistics.median",
    sort: "sorted",
    len: "len",
  };
  const arrays = fc.tuple(fc.constantFrom(0, 1e6), fc.array(ordinary, { minLength: 1, maxLength: 40 }));
  expectAgreement(
    sample(arrays).flatMap(([offset, items]) => {
      const array = `[${items.map((x) => written(x + offset))}]`;
      return Object.entries(peers).map(([name, peer]) => [`${name}(${array})`, `${peer}(${array})`]);
    }),
    1e-14,
  );
});

test("a generator draws NumPy's stream, in any mix of calls", () => {
  const bound = fc.oneof(fc.bigInt(1n, 100n), fc.bigInt(2n ** 32n - 2n, 2n ** 32n + 2n), fc.bigInt(1n, 2n ** 63n - 1n));
  const exact = [
    fc.constant(["uniform()", "random_sample()"]),
    bound.map((n) => [`below(${n})`, `randint(${n}).__str__()`]),
  ];
  const streams = (...calls) =>
    sample(
      fc.tuple(fc.integer({ min: 0, max: 2 ** 32 - 1 }), fc.array(fc.oneof(...calls), { minLength: 2, maxLength: 6 })),
      25,
    ).map(([seed, calls]) => [
      `let rng = Random::new(${seed}); mut let all = []; for i in 0..200 { all.push((${calls.map(([ours]) => `rng.${ours}`)})); } all`,
      `(lambda rng: [[${calls.map(([, theirs]) => `rng.${theirs}`)}] for _ in range(200)])(np.random.RandomState(${seed}))`,
    ]);
  expectAgreement(streams(...exact));
  expectAgreement(streams(...exact, fc.constant(["normal()", "standard_normal()"])), 1e-15);
});

test("formats agree character for character, and fail where CPython's do", () => {
  const maybe = (...choices) => fc.oneof({ arbitrary: fc.constant(""), weight: 2 }, fc.constantFrom(...choices));
  const specification = (...last) =>
    fc
      .tuple(
        maybe("<", ">", "^", "=", "*^", "0=", "é>"),
        maybe("+", "-", " "),
        maybe("z"),
        maybe("#"),
        maybe("0"),
        maybe("1", "8", "9", "12"),
        maybe(",", "_"),
        ...last,
      )
      .map((parts) => parts.join(""));
  const precision = fc.constantFrom("", "", ".0", ".1", ".2", ".3", ".6", ".17", ".25");
  const integer = fc.oneof(fc.bigInt(-99999n, 99999n), fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n));
  const cases = [
    ...sample(fc.tuple(float, specification(precision, fc.constantFrom(..."eEfFgG%d", "", ""))), numRuns * 10),
    ...sample(fc.tuple(integer, specification(maybe(".2"), fc.constantFrom(..."bdoxXefs", ""))), numRuns * 4),
    ...sample(
      fc.tuple(fc.constantFrom('"é😀x"', '""'), fc.constantFrom("", "5", ">5", "*^6s", ".2", "05", "+5", "=5", "d")),
    ),
  ];
  expectAgreement(cases.map(([value, text]) => [`format(${value}, "${text}")`, `format(${value}, "${text}")`]));
});
