// Seeded random numbers: the Mersenne Twister, drawn from as NumPy's `RandomState` does.
// A generator's state is a compound's items, so that it is copied, counted and kept between cells like any value.
import type { Compiled } from "../compiled";
import { F64, RANDOM } from "../declared-types";
import { boxed } from "../float-arithmetic";
import { PLAIN } from "../inference";
import { type Frame, STEPS_FOR } from "../meter";
import { formatBriefly } from "../printing";
import { owned } from "../references";
import { fail } from "../stop";
import { compound, float, integer, is, isInteger, type Layout, nounFor, type Value } from "../values";
import { argumentsOf, type Call, firstPlace, type LibraryFunction } from "./call";

const WORDS = 624;
const SHIFT = 397;
/** After the words come the position among them, and the second of the last two normal numbers. */
const [POSITION, SPARE] = [WORDS, WORDS + 1];
const WORD = 2 ** 32;

const LAYOUT: Layout = {
  form: "generator",
  id: RANDOM.id,
  typeId: RANDOM.id,
  name: RANDOM.name,
  summary: "",
  fields: [],
};

function seeded(seed: number): Value[] {
  const words = [seed | 0];
  for (let index = 1; index < WORDS; index++) {
    const last = words[index - 1];
    words.push((Math.imul(1812433253, last ^ (last >>> 30)) + index) | 0);
  }
  return [...words, WORDS, null];
}

function nextWord(state: Value[]): number {
  const words = state as number[];
  if (words[POSITION] === WORDS) {
    for (let index = 0; index < WORDS; index++) {
      const mixed = (words[index] & 0x80000000) | (words[(index + 1) % WORDS] & 0x7fffffff);
      words[index] = words[(index + SHIFT) % WORDS] ^ (mixed >>> 1) ^ (mixed & 1 ? 0x9908b0df : 0);
    }
    words[POSITION] = 0;
  }
  let word = words[words[POSITION]++];
  word ^= word >>> 11;
  word ^= (word << 7) & 0x9d2c5680;
  word ^= (word << 15) & 0xefc60000;
  return (word ^ (word >>> 18)) >>> 0;
}

const uniform = (state: Value[]): number => ((nextWord(state) >>> 5) * 2 ** 26 + (nextWord(state) >>> 6)) / 2 ** 53;

/** Marsaglia's polar method, which gives two at a time. */
function normal(state: Value[]): number {
  const spare = state[SPARE];
  state[SPARE] = null;
  if (is(spare, "float")) return spare.value;
  for (;;) {
    const [x, y] = [2 * uniform(state) - 1, 2 * uniform(state) - 1];
    const square = x * x + y * y;
    if (square >= 1 || square === 0) continue;
    const factor = Math.sqrt((-2 * Math.log(square)) / square);
    state[SPARE] = float(factor * x, false);
    return factor * y;
  }
}

/** Draws as many bits as the largest result has, until they are no more than it. */
function below(state: Value[], bound: number | bigint): Value {
  if (bound === 1) return 0;
  if (typeof bound === "number" && bound <= WORD) {
    const mask = -1 >>> Math.clz32(bound - 1);
    for (;;) {
      const drawn = (nextWord(state) & mask) >>> 0;
      if (drawn < bound) return drawn;
    }
  }
  const bits = (BigInt(bound) - 1n).toString(2).length;
  for (;;) {
    const drawn = BigInt.asUintN(bits, (BigInt(nextWord(state)) << 32n) | BigInt(nextWord(state)));
    if (drawn < bound) return integer(drawn);
  }
}

export const newGenerator: LibraryFunction = {
  takes: [1],
  compile(call) {
    const { meter } = call.context;
    const site = call.context.siteOf(call.node);
    const [{ run }] = argumentsOf(call);
    return {
      type: RANDOM,
      run(frame) {
        const seed = run(frame);
        if (typeof seed !== "number" || seed < 0 || seed >= WORD)
          fail(site, `\`Random::new\` takes a seed from 0 to ${WORD - 1}, but is given ${formatBriefly(seed)}.`);
        meter.allocate(WORDS, site);
        return compound(LAYOUT, seeded(seed));
      },
    };
  },
};

/** Gives what reads the state of the generator that a method is called on, ready to be changed. */
function stateOf(call: Call): (frame: Frame) => Value[] {
  const { context, node, name, given } = call;
  const { meter } = context;
  const site = context.siteOf(node);
  const place = firstPlace(call);
  if (!place && context.definitionOf(given[0]))
    return context.stop(node, "error", "A constant would draw the same number each time. Make it a variable.").run;
  const temporary = place ? undefined : (call.receiver ?? context.value(given[0]));
  context.body.steps += STEPS_FOR.maths * 2;
  return (frame) => {
    const value = place
      ? owned(place.open(frame), place.at, meter, site)
      : owned([(temporary as Compiled).run(frame)], 0, meter, site);
    if (is(value, "compound") && value.layout.form === "generator") return value.items;
    return fail(site, `\`${name}\` is a method of \`Random\`, not of ${nounFor(value)}.`);
  };
}

const drawing = (draw: (state: Value[]) => number): LibraryFunction => ({
  takes: [1],
  compile(call) {
    const state = stateOf(call);
    return boxed((frame) => draw(state(frame)), F64);
  },
});

export const CHANCE: Record<string, LibraryFunction> = {
  uniform: drawing(uniform),
  normal: drawing(normal),
  below: {
    takes: [2],
    compile(call) {
      const { context, node, given } = call;
      const site = context.siteOf(node);
      const [state, limit] = [stateOf(call), context.value(given[1]).run];
      return {
        type: PLAIN,
        run(frame) {
          const bound = limit(frame);
          if (!isInteger(bound) || bound < 1 || bound > PLAIN.max)
            fail(site, `\`below\` takes a positive \`i64\`, but is given ${formatBriefly(bound)}.`);
          return below(state(frame), bound);
        },
      };
    },
  },
};
