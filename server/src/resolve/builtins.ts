// Docs for what the language provides, so that it hovers and links with no network.
import { once } from "../text/collections";
import { codeFence } from "../text/strings";
import { libraryConstants, libraryFunctions, libraryTypes, NOT_IN_COMPILER } from "./library";

export interface Builtin {
  name: string;
  kind: "primitive" | "resource" | "regime" | "keyword" | "operation" | "function" | "constant";
  signature: string;
  /** Markdown. */
  docs: string;
  /** The evaluator supplies it, and the compiler does not. */
  isInLibrary: boolean;
}

type Row = [name: string, signature: string, docs: string];

function integers(): Row[] {
  return [8, 16, 32, 64].flatMap((bits) => {
    const half = 2n ** BigInt(bits - 1);
    const signed = `A signed integer of ${bits} bits.\n\n# Range\n\nFrom ${-half} to ${half - 1n}.`;
    const unsigned = `An unsigned integer of ${bits} bits.\n\n# Range\n\nFrom 0 to ${2n * half - 1n}.`;
    return [...spellings([`i${bits}`, `Int${bits}`], signed), ...spellings([`u${bits}`, `UInt${bits}`], unsigned)];
  });
}

const spellings = (names: string[], docs: string): Row[] => names.map((name) => [name, name, docs]);

const primitives = (): Row[] => [
  ...integers(),
  ...spellings(["f32", "Float32"], "A floating-point number of 32 bits."),
  ...spellings(["f64", "Float64"], "A floating-point number of 64 bits."),
  ...spellings(["bool", "Bool"], "A truth value: `true` or `false`."),
  ...spellings(["Char", "char"], "One character, written between single quotes: `'a'`."),
  ...spellings(
    ["String", "Str", "str"],
    'Text, written between double quotes. `\\"`, `\\\\`, `\\n`, `\\r` and `\\t` are escapes.',
  ),
  ...spellings(["Int", "isize"], "A signed integer whose width the name does not fix."),
  ...spellings(["Size", "usize"], "An unsigned integer that counts bytes or elements."),
  ...spellings(["Byte"], "One byte of raw memory."),
  ...spellings(["Unit"], "The type of a result that carries no information."),
];

const HANDLE = "Only K processes may use it. A copy of the handle refers to the same resource.";

const resources = (): Row[] => [
  ["Mem", "Mem", `A handle to a block of memory, valid from \`alloc\` until \`free\`. ${HANDLE}`],
  ["Thread", "Thread<T>", `A handle to a thread started by \`spawn\`; \`join\` gives its result, a \`T\`. ${HANDLE}`],
  ["Mutex", "Mutex", `A lock that one thread holds at a time. It does not own what it guards. ${HANDLE}`],
  ["File", "File", `A handle to a file, from \`open\` until \`close\`. ${HANDLE}`],
  ["Port", "Port", `A handle to an I/O port, for \`io_read\` and \`io_write\`. ${HANDLE}`],
  ["Device", "Device", `A handle to a piece of hardware, which may be mapped into memory. ${HANDLE}`],
  ["Ptr", "Ptr[T]", "A raw pointer. Nothing checks its arithmetic, and only `unsafe` code may follow it."],
];

const regimes = (): Row[] => [
  [
    "K",
    "proc K::name()",
    "The classical regime. Statements run in order and deterministically, values can be copied, and effects are allowed. `K[T]` is a `T` in this regime.",
  ],
  [
    "Q",
    "proc Q::name() linear",
    "The quantum regime. Values are linear: each is used exactly once, and cannot be copied. `Q[T]` is a `T` in this regime.",
  ],
  [
    "Φ",
    "proc Φ::name()",
    "The phase regime. A process states constraints and proves that they can be met, which yields a witness. `Φ[T]` is a `T` in this regime.",
  ],
];

const keywords = (): Row[] => [
  [
    "forge",
    "forge Name { … }",
    "Declares a namespace of shapes, processes and binds. Several files may add to one forge.",
  ],
  ["shape", "shape Name { field: Type; }", "Declares a record type with named fields."],
  ["proc", "proc K::name(a: T) -> T { … }", "Declares a process, which runs in one regime: `K`, `Q` or `Φ`."],
  ["process", "process name(a: T) -> T { … }", "Declares a process without naming a regime."],
  [
    "bind",
    "bind Φ::a -> K::b contract { … }",
    "Connects one process to another, under a contract. This is how regimes meet.",
  ],
  ["contract", "contract { latency_us < 5000; }", "The conditions that a bind must satisfy."],
  ["uses", 'uses Console(device="stdout")', "Names a resource that a process needs, with its settings."],
  ["linear", "proc Q::name(q: T) -> T linear", "Marks a process whose values are each used exactly once."],
  ["const", "const NAME: Type = value;", "Gives a name to a value that never changes."],
  ["let", "let name = value;", "Declares a variable."],
  ["mut", "mut let name = value;", "Lets a variable be assigned again."],
  ["constrain", "constrain condition;", "States a condition that must hold. If it cannot, the process fails."],
  [
    "prove",
    "prove witness from value;",
    "Declares a witness: evidence that the value meets the constraints stated so far.",
  ],
  ["emit", "emit value;", "An effect: sends a value out of the program."],
  ["observe", "observe value;", "An effect: takes in, or measures, a value. It cannot be undone."],
  ["seal", "seal value;", "An effect: commits a value for good."],
  ["return", "return value;", "Leaves the process with a result."],
  ["if", "if condition { … } else { … }", "Runs a block only when a condition holds."],
  ["else", "if condition { … } else { … }", "Gives the block to run when an `if` condition does not hold."],
  ["while", "while condition { … }", "Repeats a block for as long as a condition holds."],
  ["for", "for i in start..end { … }", "Runs a block for each value from `start` up to, but without, `end`."],
  ["match", "match value { pattern => result, }", "Takes the first arm whose pattern fits the value."],
  ["break", "break;", "Leaves the innermost loop."],
  ["continue", "continue;", "Goes on to the next round of the innermost loop."],
  ["unsafe", "unsafe { … }", "Marks code that may do what the compiler cannot check, such as following a raw pointer."],
  ["true", "true", "The `bool` value that holds."],
  ["false", "false", "The `bool` value that does not hold."],
];

const operations = (): Row[] => [
  ["alloc", "alloc(size: Int) -> Mem", "Reserves `size` bytes of memory."],
  ["free", "free(mem: Mem)", "Gives memory back. The handle must not be used afterwards."],
  ["spawn", "spawn(f: fn() -> T, seed: Int) -> Thread<T>", "Runs `f` on a new thread. `seed` may be left out."],
  ["join", "join(thread: Thread<T>) -> T", "Waits until a thread ends, and gives its result."],
  ["mutex_new", "mutex_new() -> Mutex", "Makes a lock."],
  ["mutex_lock", "mutex_lock(m: Mutex)", "Waits until the lock is free, then takes it."],
  ["mutex_unlock", "mutex_unlock(m: Mutex)", "Lets go of a lock."],
  ["open", "open(path: String, mode: FileMode) -> File", "Opens the file at `path`."],
  [
    "read",
    "read(file: File, buffer: Mem, n: Int) -> Int",
    "Reads at most `n` bytes into `buffer`, and gives the number read.",
  ],
  [
    "write",
    "write(file: File, buffer: Mem, n: Int) -> Int",
    "Writes at most `n` bytes from `buffer`, and gives the number written.",
  ],
  ["close", "close(file: File)", "Closes a file."],
  ["io_read", "io_read(port: Port) -> Int", "Reads a value from an I/O port."],
  ["io_write", "io_write(port: Port, value: Int)", "Writes a value to an I/O port."],
  ["mmio_read", "mmio_read(addr: Mem) -> Int", "Reads a value from a device that is mapped into memory."],
  ["mmio_write", "mmio_write(addr: Mem, value: Int)", "Writes a value to a device that is mapped into memory."],
];

export const builtins = once((): ReadonlyMap<string, Builtin> => {
  const groups = {
    primitive: primitives,
    resource: resources,
    regime: regimes,
    keyword: keywords,
    operation: operations,
  };
  const all = Object.entries(groups).flatMap(([kind, rows]) =>
    rows().map(
      ([name, signature, docs]): Builtin => ({
        name,
        kind: kind as Builtin["kind"],
        signature,
        docs,
        isInLibrary: false,
      }),
    ),
  );
  for (const [kind, rows] of Object.entries({
    function: libraryFunctions,
    constant: libraryConstants,
    primitive: libraryTypes,
  }))
    for (const [signature, docs] of rows()) {
      const name = signature.replace(/(?:\(|: ).*/, "");
      all.push({
        name,
        kind: kind as Builtin["kind"],
        signature,
        docs: `${docs}\n\n${NOT_IN_COMPILER}`,
        isInLibrary: true,
      });
    }
  return new Map(all.map((builtin) => [builtin.name, builtin]));
});

export function builtinNamed(name: string): Builtin | undefined {
  return builtins().get(name === "Phi" ? "Φ" : name);
}

/** What `value.name()` is, where no impl declares it. */
export function builtinMethod(name: string): Builtin | undefined {
  const builtin = builtins().get(name) ?? builtins().get(`Random::${name}`);
  return builtin?.kind === "function" && name !== "new" ? builtin : undefined;
}

export const builtinHeading = ({ kind, name }: Builtin): string => `${kind} \`${name}\``;

/** A built-in's signature and docs, to stand under a heading of `level`. */
export function builtinMarkdown({ signature, docs }: Builtin, level: number): string {
  return `${codeFence(signature)}\n\n${docs.replace(/^#/gm, "#".repeat(level + 1))}`;
}

/** The file that the editor opens as a built-in's declaration. */
export function builtinsManual(): string {
  const sections = [...builtins().values()].map(
    (builtin) => `## ${builtinHeading(builtin)}\n\n${builtinMarkdown(builtin, 2)}\n`,
  );
  return `# What DPL provides\n\n${sections.join("\n")}`;
}
