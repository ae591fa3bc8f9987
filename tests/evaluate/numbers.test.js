import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../support/evaluate";

test.each([
  ["1 + 2 * 3 - 4", "3"],
  ["-7 / 2", "-3"],
  ["-7 % 2", "-1"],
  ["0 * -1", "0"],
  ["0xFF + 0b11 + 1_000", "1258"],
  ["0x1e + 1", "31"],
  ["9007199254740992 + 1", "9007199254740993"],
  ["3037000499 * 3037000499", "9223372030926249001"],
  ["-9223372036854775808", "-9223372036854775808"],
  ["1 << 62", "4611686018427387904"],
  ["-8 >> 1", "-4"],
  ["0xFFFFFFFFFFFFFFFF / 3", "6148914691236517205"],
  ["let top: u64 = 1 << 63; top + (top - 1)", "18446744073709551615"],
  ["let wide: u128 = 1 << 100; wide", "1267650600228229401496703205376"],
  ["let mask: u8 = 0x0F; ~mask", "240"],
  ["~0", "-1"],
  ["let high: UInt8 = 0x12; (high << 8) | 0x34", "4660"],
  ["let n: i32 = 100000; let square: i64 = n * n; square", "10000000000"],
  ["let a: u16 = 3; let b: u64 = 10000000000; a * b", "30000000000"],
  ["2 ! 3", "true"],
  ["'a' as u8 + (true as u8)", "98"],
  ["2.9 as i64", "2"],
])("integers are exact: %s", (code, printed) => expect(run(code)).toBe(printed));

test.each([
  ["1.0 / 3.0", "0.333333"],
  ["0.1 + 0.2", "0.3"],
  ["1.5 * 2", "3"],
  ["1e-7 * 2.5", "2.5e-7"],
  ["let n = 4; 1.0 / n", "0.25"],
  ["let n: i64 = 4; 1.0 / (n as f64)", "0.25"],
  ["let x: f64 = 1; x / 2", "0.5"],
  ["let x: f32 = 16777216.0; x + 1.0 == x", "true"],
  ["let x: f64 = 16777216.0; x + 1.0 == x", "false"],
])("floats print to six digits: %s", (code, printed) => expect(run(code)).toBe(printed));

test.each([
  ["9223372036854775807 + 1", "9223372036854775807 + 1 is outside the range of i64"],
  ["-9223372036854775808 / -1", "outside the range of i64"],
  ["1 << 63", "outside the range of i64"],
  ["1 << 64", "Cannot shift by 64 bits"],
  ["1 >> -1", "Cannot shift by -1 bits"],
  ["18446744073709551616", "outside the range of u64"],
  ["let x: u8 = 256;", "256 is outside the range of u8, 0 to 255"],
  ["mut let x: K[UInt8] = 255; x += 1;", "outside the range of UInt8"],
  ["let x: u32 = 0; x - 1", "0 - 1 is outside the range of u32"],
  ["300 as u8", "outside the range of u8"],
  ["K f(a: i8) { } f(128);", "outside the range of i8"],
  ["K f() -> i16 { 40000 } f()", "outside the range of i16"],
  ["shape P { x: u8; } mut let p = P { x: 1 }; p.x = 999;", "outside the range of u8"],
  ["shape P { x: u8; } K f() { P { x: 1 } } mut let p = f(); p.x = 999;", "outside the range of u8"],
  ["mut let a: [u8; 2] = [1, 2]; a[0] = -1;", "outside the range of u8"],
  ["1 / 0", "Division by zero"],
  ["1 % 0", "Division by zero"],
  ["1.0 / 0.0", "Division by zero"],
  ["1e308 * 10.0", "too large for a float"],
  ["let n: i64 = 3; n * 0.5", "Write `as f64`"],
  ["let half: f64 = 1 / 2;", "Write `as f64`"],
  ['1 + "a"', "`+` does not take an integer and a string"],
])("what DPL leaves undefined is an error: %s", (code, message) => {
  expect(run(code)).toMatch(/^error: /);
  expect(run(code)).toContain(message);
});

test("every operator agrees with unbounded integers, on both sides of where doubles stop being exact", () => {
  const edge = fc.tuple(
    fc.constantFrom(0, 31, 32, 52, 53, 62),
    fc.integer({ min: -3, max: 3 }),
    fc.constantFrom(1n, -1n),
  );
  const operand = fc.oneof(
    edge.map(([bits, near, sign]) => sign * (2n ** BigInt(bits) + BigInt(near))),
    fc.bigInt(-(2n ** 53n), 2n ** 53n),
    fc.bigInt(1n, 63n),
  );
  const operators = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    "%": (a, b) => a % b,
    "&": (a, b) => a & b,
    "|": (a, b) => a | b,
    "^": (a, b) => a ^ b,
    "<<": (a, b) => a << b,
    ">>": (a, b) => a >> b,
    "<": (a, b) => a < b,
    ">=": (a, b) => a >= b,
    "==": (a, b) => a === b,
  };
  const property = fc.property(operand, fc.constantFrom(...Object.keys(operators)), operand, (a, operator, b) => {
    fc.pre(b !== 0n && (!/<<|>>/.test(operator) || (b > 0n && b < 64n)));
    const exact = operators[operator](a, b);
    const fits = typeof exact === "boolean" || BigInt.asIntN(64, exact) === exact;
    expect(run(`let a = ${a}; let b = ${b}; a ${operator} b`)).toMatch(fits ? new RegExp(`^${exact}$`) : /outside/);
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 1000), seed: Number(process.env.SEED ?? 1) });
});
