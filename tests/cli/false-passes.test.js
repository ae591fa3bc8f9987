import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { example, folderWithCompiler } from "../support/compiler";
import { command, folderWith } from "../support/disk";

const REJECTED = `${example("", "rejected();")}K f { }`;
const DISK_USAGE_TOOL = "#!/bin/sh\necho '4.0K example.ds'\n";

test("another program named dust is not taken for the compiler, and does not hide it", () => {
  const { folder, env } = folderWithCompiler(REJECTED, DISK_USAGE_TOOL);
  expect(folder.runWith(env, "test").stdout).toMatch(/bin.dust is not the DPL compiler[\s\S]*built-in evaluator/);

  const PATH = env.PATH + delimiter + folderWithCompiler("").env.PATH;
  expect(folder.runWith({ PATH }, "test")).toMatchObject({ status: 1, stdout: expect.stringContaining("rejects it") });
});

test.each([
  ["is not executable", DISK_USAGE_TOOL, 0o644, /not executable/],
  ["cannot start", "#!/no/such/interpreter\n", 0o755, /cannot run .*dust/],
  ["rejects everything", "#!/bin/sh\necho 'no libc' >&2; exit 1\n", 0o755, /not a working DPL compiler.*no libc/],
])("a dust that %s is an error, and passes no compile_fail", (_, program, mode, message) => {
  const { folder, env } = folderWithCompiler(`${example("compile_fail", "fine();")}K f { }`, program);
  chmodSync(folder.path("bin/dust"), mode);
  expect(folder.runWith(env, "test")).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});

test.each([
  ["should_panic", "unbuildable();", "FAILED (the compiler cannot build it"],
  ["compile_fail", "breaks_compiler();", "FAILED (the compiler crashed"],
  ["compile_fail", "helper();", "ignored (the compiler rejects the declarations that it uses"],
])("a %s example does not pass on a failure that is not its own: %s", (line, code, verdict) => {
  const { folder, env } = folderWithCompiler(`${example(line, code)}K f { }\nK helper { rejected(); }`);
  expect(folder.runWith(env, "test").stdout).toContain(`a.ds:1: f ... ${verdict}`);
});

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test.each(["SIGHUP", "SIGINT", "SIGTERM"])("%s ends the compiler too, and leaves no temporary file", async (signal) => {
  const { folder, env } = folderWithCompiler(`${example("", "forever();")}K f { }`);
  const child = spawn(process.execPath, [command, "test"], { cwd: folder.root, env, stdio: "ignore" });
  const { pid, file } = await vi.waitFor(() => JSON.parse(folder.read("bin/running")), { timeout: 60_000 });
  onTestFinished(() => isRunning(pid) && process.kill(pid, "SIGKILL"));
  child.kill(signal);
  await once(child, "exit");
  await expect.poll(() => isRunning(pid), { timeout: 10_000 }).toBe(false);
  expect(existsSync(file)).toBe(false);
});

test("a missing temporary folder is one line", () => {
  const { folder, env } = folderWithCompiler(REJECTED);
  // Node's compile cache would create the folder.
  const run = folder.runWith({ ...env, TMPDIR: folder.path("gone"), NODE_DISABLE_COMPILE_CACHE: "1" }, "test");
  expect(run).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^dustdoc: .*gone: no such file.*TMPDIR.*\n$/),
  });
});

test("a folder with no DPL is said to have none, and meets no coverage goal", () => {
  const folder = folderWith({ "notes.txt": "" });
  const noFiles = { stdout: "", stderr: expect.stringContaining("found no files") };
  for (const name of ["check", "test", "coverage"]) expect(folder.run(name)).toMatchObject({ status: 0, ...noFiles });
  expect(folder.run("coverage", "--fail-under", "80")).toMatchObject({ status: 1, ...noFiles });
  expect(folder.run("check", "--format", "json").stdout).toBe("[]\n");

  folder.write("page.dust", "<p>{name}</p>");
  expect(folder.run("coverage", "--fail-under", "80")).toMatchObject({ status: 1, ...noFiles });
});

test("a file that is past a limit fails coverage and test, since none of it was read", () => {
  const folder = folderWith({ "a.ds": "/// Docs.\nK f { }", "deep.ds": `K g ${"{".repeat(300)}${"}".repeat(300)}` });
  for (const name of ["coverage", "test"])
    expect(folder.runWith({ PATH: "" }, name)).toMatchObject({ status: 1, stderr: expect.stringContaining("deep.ds") });
});
