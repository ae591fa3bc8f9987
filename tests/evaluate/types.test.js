import { describe, expect, test } from "vitest";
import { run, runCells } from "../support/evaluate";

const check = (cases, sources) =>
  test.each(cases)("%s", (code, printed) => {
    // A `|` with two spaces on each side is a place where a cell may end.
    const cells = code.split("  |  ");
    expect(run(cells.join(" "), sources)).toEqual(printed);
    if (cells.length > 1) expect(runCells(cells, sources)).toEqual(printed);
  });
const saying = (words) => expect.stringContaining(words);

describe("alternatives have one type", () => {
  check([
    ["for x in [0.5, 1, 3] { emit x / 2; }", "0.25\n0.5\n1.5"],
    ["let c = false;  |  let x = if c { 1.5 } else { 3 };  |  x / 2", "1.5"],
    ["(match 2 { 1 => 0.5, _ => 3 }) / 2", "1.5"],
    ["(loop { if false { break 0.5; } break 3; }) / 2", "1.5"],
    ["K f(n: i64) { if n > 0 { return 0.5; } return 3; } f(0) / 2", "1.5"],
    ["K f(n: i64) { while n > 0 { return 0.5; } 3 } f(0) / 2", "1.5"],
    ["K f(n: i64) { if n == 0 { 1 } else { f(n - 1) * 0.5 } } f(0) / 2", "0.5"],
    ["K half() { 0.5 } const H = half(); (if false { H } else { 3 }) / 2", "1.5"],
    ["K on(f: fn() -> f64) { (if false { f() } else { 3 }) / 2 } K one() { 1.0 } on(one)", "1.5"],
    ["[[1, 3], [0.5]][0][1] / 2", "1.5"],
    ["for (a, b) in [(1, 0.5), (0.5, 3)] { emit a / 2 + b / 2; }", "0.75\n1.75"],
    ["macro pick($c) { if $c { 1.5 } else { 3 } } pick!(false) / 2", "1.5"],
    ["K f(x: u8) { if x > 1 { return x; } return -1; } f(0)", "-1"],
  ]);
});

describe("a variable that starts open takes the type that it needs", () => {
  check([
    ["mut let x = 3;  |  emit x / 2;  |  if false { x = 0.5; }  |  x / 2", "1\n1.5"],
    ["mut let x = 3;  |  x = 0.5;  |  x = 3;  |  x / 2", "1.5"],
    ["mut let total = 1; for i in 0..2 { emit total / 2; total += 0.5; }", "0.5\n0.75"],
    ["mut let a = [1; 2];  |  a[0] = 0.5;  |  a[1] / 2", "0.5"],
    ["mut let a = [];  |  for i in 0..2 { a.push(3); a.push(0.5); }  |  a[0] / 2", "1.5"],
    ["let x;  |  if false { x = 0.5; } else { x = 3; }  |  x / 2", "1.5"],
    ["mut let h = 0;  |  h = 0xFFFFFFFFFFFFFFFF;  |  h", "18446744073709551615"],
    ["K half(x: &f64) { *x /= 2; } mut let x = 3;  |  half(&x);  |  x", "1.5"],
    ["mut let a = []; for i in 0..2 { a = [a]; } a", "[[[]]]"],
    ["mut let x: i64 = 0; x = 0.5;", saying("Expected `i64`, but this is a float")],
    ["mut let x = 0;  |  let r = &x;  |  x = 0.5;", saying("Expected `i64`, but this is a float")],
  ]);
});

describe("a width follows its value", () => {
  check(
    [
      ["let m = 5 as u8;  |  ~m", "250"],
      [
        "(~five(), ~FIVE, ~[five()][0], ~(1, five()).1, ~B { m: 5 }.m, ~B { m: 5 }.get())",
        "(250, 250, 250, 250, 250, 250)",
      ],
      ["for m in [5 as u8, 6] { emit ~m; }", "250\n249"],
      ["let (a, B { m }) = (five(), B { m: 6 });  |  (~a, ~m)", "(250, 249)"],
      ["match V::A(5) { V::A(m) => ~m }", "250"],
      ["~(if false { five() } else { 6 })", "249"],
      ["for i in five()..6 { emit (~i, i - 6, i * 0.5); }", "(250, -1, 2.5)"],
      ["let m = five(); (~(m | 1 << 1), m | ~1, ~(m & ~1))", "(248, 255, 251)"],
      ["let r: u8 = ~(1 << 2); r", "251"],
      ["let wide: u64 = ~(five() + 1); wide", "249"],
      ["let m = 200 as u8;  |  m + 100", saying("outside the range of u8")],
      ["let q = 7 / 2;  |  q * 1.0", saying("Write `as f64`")],
      ["K same<T>(x: T) -> T { x } ~same(five())", saying("depends on a width")],
    ],
    "K five() { 5 as u8 } const FIVE = 5 as u8; shape B { m: u8; } impl B { fn get(&self) { self.m } } enum V { A(u8) }",
  );
});

describe("an f32 meets an f64 as an f64, and a literal as an f32", () => {
  check([
    ["let one: f32 = 1.0; mut let s = 1e8;  |  for i in 0..1000 { s += one; }  |  s", "100001000"],
    ["let one: f32 = 1.0; let big: f64 = 16777216.0; one + big > big", "true"],
    ["let x: f32 = 0.1; (x == 0.1, x == (0.1 as f64), x * -1.0 == -0.1)", "(true, false, true)"],
  ]);
});

describe("a reference is real", () => {
  check(
    [
      ["mut let v = [2, 1];  |  sort2(v);  |  v[0]", "1"],
      ["mut let v = [2, 1];  |  if true { sort2(if true { v } else { [0, 0] }); }  |  v", "[1, 2]"],
      ["K sorted(a: [i64]) { sort2(a); a } let v = [2, 1];  |  emit sorted(v);  |  v", "[1, 2]\n[2, 1]"],
      ["mut let a = [1];  |  let r = &a;  |  r[0] = 5;  |  emit a;  |  a[0] = 6;  |  r[0]", "[5]\n6"],
      ["mut let n = 0;  |  both(&n, &n);  |  n", "11"],
      ["K bump(x: &i64) { S[1] = 7; *x += 1; } bump(&S[0]);  |  S", "[1, 7]"],
      ["K reset(x: &i64) { S = [5, 5]; *x += 1; } reset(&S[0]);  |  S", "[6, 5]"],
      ["let r = &S[1];  |  *r = 3;  |  emit S;  |  S[1] = 4;  |  *r", "[0, 3]\n4"],
      ["mut let a = [[1]];  |  let r = &a[0][0];  |  let b = a;  |  *r = 2;  |  (a, b)", "([[2]], [[1]])"],
      ["mut let a = 1;  |  let r = &a; let s = r;  |  let a = 9;  |  *s += 1;  |  (a, *r)", "(9, 2)"],
      [
        "K last(a: &[i64]) -> &i64 { &a[1] } mut let v = [1, 2];  |  let r = last(v);  |  *r = 5; *last(&v) += 1;  |  v",
        "[1, 6]",
      ],
      ["mut let a = 1; mut let b = 2;  |  let r = if a > b { &a } else { &b };  |  *r = 0;  |  (a, b)", "(1, 0)"],
      [
        "K f(old: [i64], new: &[i64]) { new[0] = 9; old[0] } mut let v = [1]; let r = &v; (f(v, r), f(r, &v))",
        "(1, 9)",
      ],
      ["K f(old: [i64]) { S[0] = 9; old[0] } let r = &S; f(r)", "0"],
      [
        "K next(n: &i64) { *n += 1; *n - 1 } mut let g = [[0; 2]; 2]; mut let n = 0; g[next(n)][next(n)] = 1; g",
        "[[0, 1], [0, 0]]",
      ],
      ["mut let m: u8 = 250; both(&m, &m);", saying("outside the range of u8")],
      ["K f() -> &i64 { let n = 1; &n } *f()", saying("a reference to its own variable")],
      ["mut let n = 1; let a = [&n];", saying("keeps a reference only in")],
      ["shape H { r: &[i64]; } K f(a: &[i64]) { H { r: a } } f([1])", saying("keeps a reference only in")],
      ["mut let g = [[1]]; for row in &g { row[0] = 2; }", saying("a change would be lost")],
      ["K f(a: [i64]) { a[0] = 2; } let v = [1]; f(&v);", saying("changes only a copy")],
      ["K swap(a: &i64, b: &i64) { let t = a; a = b; b = t; } mut let n = 1; swap(n, n);", saying("Assign to `*a`")],
      ["mut let a = [1, 2]; let r = &a[1]; a = [1]; *r", saying("no longer there")],
    ],
    `static S = [0, 0];
    proc K::sort2(a: &[i64]) { if a[0] > a[1] { let t = a[0]; a[0] = a[1]; a[1] = t; } }
    proc K::both(a: &i64, b: &i64) { *a += 1; *b += 10; }`,
  );
});

test("an array is not copied each time that it is lent, read through a reference or lengthened", () => {
  const code = `K at(a: [f64], i: i64) { a[i] } K step(a: &[f64], i: i64) { a.push(at(a, i) + (*a)[0]); }
    mut let a = [1.0]; for i in 0..100000 { step(a, len(a) - 1); } a[100000]`;
  expect(run(code)).toBe("100001");
});

test("types that keep changing under nested code end at a limit", () => {
  const nested = (depth) =>
    depth === 0 ? "" : `mut let x = 0; { x += 0.5; emit [${"x, ".repeat(20)}]; ${nested(depth - 1)} }`;
  expect(run(nested(30))).toMatch(/^limit: Its code is larger/);
});
