// The evaluator beside CPython, each as a whole command that prints one result of the same algorithm.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compare, dustdoc, isInstalled, race, scratch } from "./measure.mjs";

const WORK = [
  {
    name: "Loops, 10,000,000 rounds",
    dpl: `proc K::work() -> i64 {
      mut let total = 0;
      mut let i = 0;
      while i < 10000000 { total = (total + i * i) % 1000003; i = i + 1; }
      total
    }`,
    python: `def work():
    total = 0
    i = 0
    while i < 10000000:
        total = (total + i * i) % 1000003
        i = i + 1
    return total`,
  },
  {
    name: "Calls, fib(34)",
    dpl: `proc K::fib(n: i64) -> i64 { if n < 2 { return n; } return fib(n - 1) + fib(n - 2); }
    proc K::work() -> i64 { fib(34) }`,
    python: `def fib(n):
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)
def work():
    return fib(34)`,
  },
  {
    name: "Shapes, 4,000,000 made and read",
    dpl: `shape Point { x: i64; y: i64; }
    proc K::moved(p: Point, d: i64) -> Point { Point { x: (p.y + d) % 1000, y: (p.x + p.y) % 1000 } }
    proc K::work() -> i64 {
      mut let p = Point { x: 1, y: 2 };
      for i in 0..4000000 { p = moved(p, i); }
      p.x + p.y
    }`,
    python: `class Point:
    __slots__ = ("x", "y")
    def __init__(self, x, y):
        self.x = x
        self.y = y
def moved(p, d):
    return Point((p.y + d) % 1000, (p.x + p.y) % 1000)
def work():
    p = Point(1, 2)
    for i in range(4000000):
        p = moved(p, i)
    return p.x + p.y`,
  },
];

export function evaluator() {
  if (!isInstalled("python3")) return;
  const [paper, script] = [join(scratch, "work.dpaper"), join(scratch, "work.py")];
  for (const { name, dpl, python } of WORK) {
    writeFileSync(paper, `//! \`{dpl} work()\`\n${dpl}\n`);
    writeFileSync(script, `${python}\nprint(work())\n`);
    const commands = [dustdoc(paper), ["python3", script]];
    const results = commands.map(([program, ...args]) => /^\d+$/m.exec(execFileSync(program, args))?.[0]);
    if (!results[0] || results[0] !== results[1]) throw new Error(`${name}: the results differ: ${results}`);
    const [ours, theirs] = race(commands, 5);
    compare(name, ours.ms, "CPython", theirs.ms, "ms", 1);
  }
}
