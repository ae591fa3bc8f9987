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
  {
    name: "Floats, 5,000,000 sines over arrays",
    limit: 0.7,
    dpl: `proc K::work() -> i64 {
      mut let phase = [0.0; 100];
      mut let pull = [0.0; 100];
      for i in 0..100 { phase[i] = 0.06 * i; }
      for step in 0..500 {
        for i in 0..100 {
          mut let total = 0.0;
          for j in 0..100 { total += sin(phase[j] - phase[i]); }
          pull[i] = total / 100.0;
        }
        for i in 0..100 { phase[i] += 0.01 * (1.0 + 0.001 * i + 2.0 * pull[i]); }
      }
      (phase[7] * 1000000.0) as i64
    }`,
    python: `from math import sin
def work():
    phase = [0.06 * i for i in range(100)]
    pull = [0.0] * 100
    for step in range(500):
        for i in range(100):
            total = 0.0
            for j in range(100):
                total += sin(phase[j] - phase[i])
            pull[i] = total / 100.0
        for i in range(100):
            phase[i] += 0.01 * (1.0 + 0.001 * i + 2.0 * pull[i])
    return int(phase[7] * 1000000.0)`,
  },
];

const [paper, script] = [join(scratch, "work.dpaper"), join(scratch, "work.py")];

function expectOneResult(name, commands) {
  const results = commands.map(([program, ...args]) => /^\d+$/m.exec(execFileSync(program, args))?.[0]);
  if (!results[0] || results[0] !== results[1]) throw new Error(`${name}: the results differ: ${results}`);
}

export function evaluator() {
  if (!isInstalled("python3")) return;
  for (const { name, dpl, python, limit = 1 } of WORK) {
    writeFileSync(paper, `//! \`{dpl} work()\`\n${dpl}\n`);
    writeFileSync(script, `${python}\nprint(work())\n`);
    const commands = [dustdoc(paper), [interpreter(), script]];
    expectOneResult(name, commands);
    const [ours, theirs] = race(commands, 5);
    compare(name, ours.ms, "CPython", theirs.ms, "ms", limit);
  }
}

/** `python3` may be a version manager's script, whose start is not Python's. */
const interpreter = () =>
  execFileSync("python3", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();

/** Our start-up, which the same paper without its cell takes, is left out of our time. */
export function data() {
  if (!isInstalled("python3")) return;
  const [table, plain] = [join(scratch, "runs.csv"), join(scratch, "plain.dpaper")];
  const row = (_, index) =>
    `${index / 1000},${(2 + Math.sin(index)).toFixed(5)},${index % 50},${["euler", "heun"][index % 2]}\n`;
  writeFileSync(table, `Time (s),Voltage (V),run,method\n${Array.from({ length: 100_000 }, row).join("")}`);
  const cell =
    "```{dpl}\n#| data: runs.csv\nmut let total = 0.0;\nfor row in data { total += row.voltage; }\ntotal as i64\n```";
  writeFileSync(paper, `Runs.\n\n${cell}`.replace(/^/gm, "//! "));
  writeFileSync(plain, `Runs.\n\n${cell.replace("{dpl}", "text")}`.replace(/^/gm, "//! "));
  writeFileSync(
    script,
    `import csv
with open(${JSON.stringify(table)}, newline="") as file:
    rows = csv.reader(file)
    next(rows)
    print(int(sum(float(row[1]) for row in rows)))`,
  );
  const commands = [dustdoc(paper), [interpreter(), script], dustdoc(plain)];
  expectOneResult("Data", commands);
  const [ours, theirs, startUp] = race(commands, 9);
  compare("Data, 100,000 rows, less our start-up", ours.ms - startUp.ms, "CPython's csv", theirs.ms, "ms", 3);
}
