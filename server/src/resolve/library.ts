// Docs for what the evaluator supplies and DPL lacks. `evaluate/run/library` runs it, and docs/library.md lists it.

type Row = [signature: string, docs: string];

const ofFloat = (name: string, docs: string): Row => [`${name}(x: f64) -> f64`, docs];

const wrapping = (name: string, sign: string): Row => [
  `wrapping_${name}(a: T, b: T) -> T`,
  `\`a ${sign} b\`, wrapped around at the width of its integer type where \`${sign}\` would fail.`,
];

export const libraryFunctions = (): Row[] => [
  ofFloat("sqrt", "The square root. `x` must not be negative."),
  ofFloat("cbrt", "The cube root."),
  [
    "pow(x: T, y: T) -> T",
    "`x` to the power `y`. Two integers give an exact integer, unless `y` is written with a minus.",
  ],
  ofFloat("exp", "`E` to the power `x`."),
  ofFloat("ln", "The natural logarithm. `x` must be positive."),
  ofFloat("log2", "The logarithm to base 2. `x` must be positive."),
  ofFloat("log10", "The logarithm to base 10. `x` must be positive."),
  ofFloat("sin", "The sine of an angle in radians."),
  ofFloat("cos", "The cosine of an angle in radians."),
  ofFloat("tan", "The tangent of an angle in radians."),
  ofFloat("asin", "The angle whose sine is `x`, from −π/2 to π/2."),
  ofFloat("acos", "The angle whose cosine is `x`, from 0 to π."),
  ofFloat("atan", "The angle whose tangent is `x`, from −π/2 to π/2."),
  ["atan2(y: f64, x: f64) -> f64", "The angle of the point (`x`, `y`), from −π to π."],
  ofFloat("sinh", "The hyperbolic sine."),
  ofFloat("cosh", "The hyperbolic cosine."),
  ofFloat("tanh", "The hyperbolic tangent."),
  ["hypot(x: f64, y: f64) -> f64", "The distance of the point (`x`, `y`) from the origin."],
  ["abs(x: T) -> T", "The number without its sign."],
  ["floor(x: T) -> T", "The greatest whole number that is not above `x`. A float stays a float."],
  ["ceil(x: T) -> T", "The least whole number that is not below `x`. A float stays a float."],
  [
    "round(x: T, places: i64) -> T",
    "Rounds to so many decimal places, or to none if that is left out. A half goes to the even digit.",
  ],
  ["min(a: T, b: T) -> T", "The least of two or more values, or of one array's."],
  ["max(a: T, b: T) -> T", "The greatest of two or more values, or of one array's."],
  wrapping("add", "+"),
  wrapping("sub", "-"),
  wrapping("mul", "*"),
  ["len(values: [T]) -> i64", "How many elements an array has, or how many characters a string has."],
  ["push(values: &[T], value: T)", "Adds a value at the end of an array."],
  ["sort(values: &[T])", "Puts an array of numbers, characters or strings in rising order, where it stands."],
  ["sum(values: [T]) -> T", "The sum. It is exact for integers, and compensated for floats."],
  ["mean(values: [f64]) -> f64", "The arithmetic mean of one or more numbers."],
  ["sd(values: [f64]) -> f64", "The sample standard deviation of two or more numbers, which divides by n − 1."],
  ["median(values: [f64]) -> f64", "The middle number, or the mean of the middle two."],
  [
    "format(value: T, specification: String) -> String",
    'Writes a value by one of Python\'s format specifications, such as `".3f"`. In a string, `{x:.3f}` does the same.',
  ],
  ["Random::new(seed: u32) -> Random", "A generator that draws what NumPy's `RandomState(seed)` does."],
  ["Random::uniform(&self) -> f64", "A number from 0 up to, but without, 1, as NumPy's `random_sample()` draws it."],
  [
    "Random::normal(&self) -> f64",
    "A normal number with mean 0 and standard deviation 1, as NumPy's `standard_normal()` draws it.",
  ],
  [
    "Random::below(&self, n: i64) -> i64",
    "An integer from 0 up to, but without, `n`, as NumPy's `randint(n)` draws it.",
  ],
];

export const libraryConstants = (): Row[] => [
  ["PI: f64", "π, the ratio of a circle's circumference to its diameter."],
  ["E: f64", "e, the base of natural logarithms."],
];

export const libraryTypes = (): Row[] => [
  ["Random", "A seeded source of random numbers. Make one with `Random::new(seed)`, and hand it on as `&Random`."],
];

export const ARRAY_METHODS = ["len", "push", "sort", "sum", "mean", "sd", "median", "min", "max"];
export const GENERATOR_METHODS = ["uniform", "normal", "below"];

export const NOT_IN_COMPILER =
  "dustdoc's evaluator supplies this to values, cells and examples. The compiler lacks it.";
