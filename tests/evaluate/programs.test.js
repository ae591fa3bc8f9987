import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resultOf, run } from "../support/evaluate";

const check = (cases) => test.each(cases)("%s", (code, printed) => expect(run(code)).toBe(printed));

describe("flow", () => {
  check([
    ["for i in 0..9 { if i == 1 { continue; } if i == 3 { break; } emit i; }", "0\n2"],
    ["mut let n = 0; while n < 3 { n = n + 1 } n", "3"],
    ["let mut n = 0; loop { n += 2; if n > 4 { break n; } }", "6"],
    ['for i in 1..=2 { emit i; } for c in "é😀" { emit c; } for x in [7] { emit x; }', "1\n2\né\n😀\n7"],
    ["let sign = if -2 > 0 { 1 } else if -2 < 0 { -1 } else { 0 }; sign", "-1"],
    ["let x = 1; { let x = 2; } let x = x + 10; x", "11"],
    ["let x; if true { x = 5; } x", "5"],
    ["let x; x", "error: `x` has no value yet."],
    ["false && 1 / 0 == 0 || !false", "true"],
    ["unsafe { 4 }", "4"],
    ["K f() { 1; } emit f();", "()"],
    ["K f(a: i64, b: i64) { a - b } K g(n: i64) { f(1, if n > 0 { return 9; } else { n }) } emit g(1); g(-1)", "9\n2"],
    ["if 1 { }", "error: Expected `bool`, but this is an integer."],
    ["K f() -> i64 { } f()", "error: Expected `i64`, but this is nothing."],
    ["break;", "error: `break` is outside any loop."],
  ]);
});

describe("match", () => {
  check([
    [
      'const LOW = 1; for n in [1, -2, 3, 5, 99] { emit match n { LOW => "low", -2 | 3 => "odd", 4..=5 => "mid", x if x > 9 => "{x}", _ => "" }; }',
      "low\nodd\nodd\nmid\n99",
    ],
    [
      "enum E { A, B(i64), C { n: i64 } } for e in [E::A, E::B(2), E::C { n: 3 }] { match e { E::A => emit e, E::B(n) | E::C { n } => emit n, } }",
      "A\n2\n3",
    ],
    ["let (a, (b, _)) = (1, (2, 3)); a + b", "3"],
    ["match 3 { 1 => 0 }", "error: No arm matches 3."],
  ]);
});

describe("strings", () => {
  check([
    ['shape P { x: f64; } const N = 2; let p = P { x: 0.5 }; "{N} {p.x} {p}"', "2 0.5 P { x: 0.5 }"],
    ['forge F { const N = 2; } "{F::K::N}"', "2"],
    [String.raw`let b = 8; "2^{{b}} { } {1} \{b} // \"\u{e9}\""`, '2^{8} { } {1} {b} // "é"'],
    ['@"a" + "b" + \'c\' == "abc"', "true"],
    ["[\"a\", 'b']", "[\"a\", 'b']"],
    ['K two() { 2 } let v = [7]; let x = 0.125; "{two()} {v[0] + 1} {x:.2} {x:>7.3f}"', "2 8 0.12   0.125"],
    [
      String.raw`let n = 1; "e^{n + 1} \\frac{n+1}{n-1} \\label{eq:e} {n: 1} {color:red} {a, b}"`,
      String.raw`e^{n + 1} \frac{n+1}{n-1} \label{eq:e} {n: 1} {color:red} {a, b}`,
    ],
    ['let x = 1; "{x:?}"', "error: `?` is not a format. Those are like `.3f`, `.2e` and `>8,d`."],
    ['"{two(}"', "error: `{two(}` is not an expression. Write `\\{` for a brace."],
    ['"{totl}"', "machine: `totl` is not declared, so it is a mistake or needs the machine."],
    [String.raw`"\q"`, "error: `\\q` is not an escape. Write `\\\\` for a backslash."],
  ]);
});

describe("shapes and arrays are values", () => {
  check([
    ["mut let a = [1, 2]; let b = a; a[0] = 9; emit a; b", "[9, 2]\n[1, 2]"],
    ["mut let grid = [[0; 2]; 2]; grid[0][1] += 5; grid", "[[0, 5], [0, 0]]"],
    ["K zero(a: [i64]) { a[0] = 0; a } let a: [i64] = [1]; emit zero(a); a", "[0]\n[1]"],
    ["K same(a: [i64]) { a } mut let a: [i64] = [1]; let b = same(a); a[0] = 2; b", "[1]"],
    ["mut let a = [1, 2]; for x in a { a[1] = 9; emit x; }", "1\n2"],
    ["shape P { x: i64; } mut let p = P { x: 1 }; emit p; p.x = 2; p", "P { x: 1 }\nP { x: 2 }"],
    ["const A = [1]; mut let b = A; b[0] = 2; A", "[1]"],
    ["shape P { x: i64, y: i64 } let y = 2; let p = P { y, x: 1 }; P { x: 5, ..p }", "P { x: 5, y: 2 }"],
    ["shape P { x: i64; } P { x: 1 } == P { x: 1 } && [1] != [2]", "true"],
    [
      "K bump(a: &mut [i64], n: &mut i64) { a[0] += 1; *n = 7; } mut let a = [1]; let b = a; mut let n = 0; bump(&mut a, &mut n); (a, b, n)",
      "([2], [1], 7)",
    ],
    ["[1][1]", "error: The index 1 is outside an array of length 1."],
    ["let a: i64[3] = [1];", "error: Expected 3 elements, but there are 1."],
    ["shape P { x: i64; y: i64; } P { x: 1 }", "error: This `P` lacks its field `y`."],
    ["shape P { x: i64; } P { x: 1 }.z", "error: There is no field `z` in a `P`."],
    ["const N = 1; N = 2;", "error: `N` is not a variable, so it cannot be assigned to."],
  ]);
});

describe("declarations", () => {
  const library = `
    forge Stack {
        K Count = u8;
        static pushes: Count = 0;
        struct Pile { size: Count }
        impl Pile {
            fn new() -> Self { Self { size: 0 } }
            fn push(&mut self) { self.size += 1; pushes += 1; }
            fn size(&self) -> Count { self.size }
        }
        macro leave_if($test, $value) { if $test { return $value; } }
        proc K::clamp(n: i64) { leave_if!(n > 9, 9); return n; }
        proc K::twice(f: fn(i64) -> i64, n: i64) { f(f(n)) }
        proc Φ::admit(n: i64) -> i64 { constrain n > 0; prove w from n; seal w; return w; }
        proc Q::measure(q: Pile) -> Count linear { observe q; return q.size; }
        K add(K[Int] a, K[Int] b) -> K[Int] { a + b }
        const LOOP = AGAIN; const AGAIN = LOOP;
        extern "C" { fn clock() -> u64; }
    }
    forge Span { from: i64; to: i64; }
    proc K::broken() { let = ; }
  `;
  test.each([
    ["mut let p = Pile::new(); let q = p; p.push(); p.push(); (p.size(), measure(q), pushes)", "(2, 0, 2)"],
    ["(clamp(3), Stack::K::clamp(30), twice(clamp, 12), add(b: 1, a: 2))", "(3, 9, 9, 3)"],
    ["const ONE = Pile { size: 1 }; ONE.push(); ONE.size", "1"],
    ["Span { from: 1, to: 4 }.to", "4"],
    ["admit(2)", "2"],
    ["admit(0)", "error: The constraint `n > 0` does not hold."],
    ["prove w from 1 == 2;", "error: The constraint `1 == 2` does not hold."],
    ["add(1)", "error: `add` takes 2 arguments, but is given 1."],
    ["LOOP", "error: `LOOP` depends on itself."],
    ["clock()", "machine: `clock` has no body here, so it needs the machine."],
    ["emit 1; alloc(8);", "1\nmachine: `alloc` needs the machine."],
    ["@load(1)", "machine: `@load` needs the machine."],
    ["[1].pop()", "machine: No method `pop` is declared for an array."],
    ["erf(2.0)", "machine: `erf` is not declared, so it is a mistake or needs the machine."],
    ["if false { io_write(1, 2); broken(); } 1", "1"],
    ["broken()", "unsure: `broken` has a syntax error, at main.ds:20."],
    ["let f = |x| x;", "unsure: The evaluator does not run `|x| x`."],
  ])("%s", (code, printed) => expect(run(code, library)).toBe(printed));

  test("names resolve across files as links do, and an ambiguous one is never guessed", () => {
    const files = {
      "app/main.ds": "",
      "app/a.ds": "forge A { const N = 1; proc K::init() { N } proc K::only() { init() } }",
      "app/b.ds": "forge B { const N = 2; proc K::init() { N } }",
    };
    expect(run("(only(), B::init())", files)).toBe("(1, 2)");
    expect(run("init()", files)).toBe(
      "unsure: `init` is ambiguous: it may be `A::init` in app › a.ds, `B::init` in app › b.ds.",
    );
  });

  test("a document may call test code, but other code never takes a stand-in for the real thing", () => {
    const files = { "main.ds": "K boot { probe() }", "boot_tests.ds": "forge BootTests { K probe { 1 } }" };
    expect(run("probe()", files)).toBe("1");
    expect(run("boot()", files)).toBe("unsure: Only test code declares `probe`, so it may be a stand-in.");
  });

  test("a failure names its line and its callers", () => {
    const source = "K outer() {\n inner(0)\n}\nK inner(n: i64) {\n 1 / n\n}";
    const { trace } = resultOf("outer()", source).problem;
    expect(trace.slice(0, 2).map(({ file, offset, name }) => [name, file.lines.lineAt(offset) + 1])).toEqual([
      ["inner", 5],
      ["outer", 2],
    ]);
  });
});

describe("limits", () => {
  test.each([
    ["while true { }", "500,000,000 steps"],
    ["let a = [0; 4000001];", "4,000,000 values"],
    ["let a = [0; 1 << 60];", "4,000,000 values"],
    ["mut let rows = [[0]; 100]; for i in 0..100 { rows[i] = [i; 100000]; }", "4,000,000 values"],
    ['mut let s = "a"; loop { s = s + s; }', "1,000,000 characters"],
    ["mut let a = (0, 0); for i in 0..60 { a = (a, a); } emit a;", "1,000,000 characters"],
    ["loop { emit 1; }", "250,000 values"],
    ["macro m() { m!(); } m!();", "Macros are"],
  ])("%s", (code, words) => {
    const { reason, message } = resultOf(code).problem;
    expect([reason, message]).toEqual(["limit", expect.stringContaining(words)]);
  });

  test("memory that is let go of does not count", () => {
    expect(run("mut let n = 0; for i in 0..20 { let a = [1; 1000000]; n += a[i]; } n")).toBe("20");
  });

  test("an array that is passed to a process and then changed is not copied each time", () => {
    const code =
      "K at(a: [i64], i: i64) { a[i] } mut let a = [1; 100000]; for i in 1..100000 { a[i] = at(a, i - 1) + 1; }";
    expect(run(`${code} a[99999]`)).toBe("100000");
  });
});

test("whatever parses either runs or stops with a reason", () => {
  const leaves = [
    "1",
    "-1",
    "2.5",
    "0xFFFFFFFFFFFFFFFF",
    "true",
    "'c'",
    '"s{a}"',
    "a",
    "p",
    "xs",
    "N",
    "f",
    "P",
    "E::A",
    "K",
    "()",
    "$x",
    "return",
    "break",
    "continue",
  ];
  const forms = [
    ...[
      "# + #",
      "# / #",
      "# << #",
      "# == #",
      "# < #",
      "# && #",
      "# = #",
      "# += #",
      "# .. #",
      "# ..",
      "# as u8",
      "# as f64",
      "# as P",
    ],
    ...[
      "-#",
      "!#",
      "~#",
      "&#",
      "&mut #",
      "*#",
      "@#",
      "#.x",
      "#.0",
      "#.m(#)",
      "#[#]",
      "#(#)",
      "f(#)",
      "g(#)",
      "f(n: #)",
      "h(#)",
      "len(#)",
      "push(#, #)",
      "#.sort()",
      "max(#, #)",
      "sum(#)",
      "abs(#)",
      "pow(#, #)",
      "wrapping_mul(#, #)",
      "{ let r = #; *r = #; r }",
      "{ let b = #; b = #; b / 2 }",
      "m!(#)",
      "E::B(#)",
    ],
    ...[
      "[#, #]",
      "[#; #]",
      "#, #",
      "P { x: # }",
      "P { ..# }",
      "{ #; # }",
      "{ let a: [u8; 2] = #; a }",
      "{ let (a, ..) = #; a }",
    ],
    ...[
      "if # { # } else { # }",
      "if let E::B(a) = # { # }",
      "for a in # { #; break; }",
      "loop { break #; }",
      "{ emit #; }",
      "return #",
    ],
    ...[
      "match # { 1..=2 | -1 => #, P { x } => x, _ => # }",
      "{ let a; # }",
      "{ prove w from #; w }",
      "{ /* c */ # /* c */ }",
    ],
  ];
  const { code } = fc.letrec((tie) => ({
    code: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      fc
        .tuple(fc.constantFrom(...forms), tie("code"), tie("code"), tie("code"))
        .map(([form, ...parts]) => `(${form.replace(/#/g, () => parts.pop())})`),
    ),
  }));
  const library = `const N = 2; shape P { x: i64; } enum E { A, B(i64) } macro m($x) { $x + $x }
    impl P { fn m(&mut self, n: i64) { self.x = n; } } K f(n: i64) { n } K g(r: &mut P) { r.x += 1; }
    K h(r: &[i64]) { &r[0] }`;
  const property = fc.property(code, (text) => {
    const printed = run(
      `mut let a = 1; mut let p = P { x: 1 }; mut let xs = [1, 2]; emit ${text}; (a, p, xs)`,
      library,
    );
    expect(printed).not.toMatch(/undefined|NaN|Symbol|object|stack:/);
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 500), seed: Number(process.env.SEED ?? 1) });
});
