import { defineConfig } from "vitest/config";

/** Node's `require` cannot load TypeScript, so the source under test uses the built copies of these wrappers. */
const builtVendors = {
  name: "built-vendors",
  transform: (code, id) =>
    id.endsWith("/libraries.ts")
      ? code.replace(/"\.\.\/vendor\/([\w-]+)\.ts"/g, '"../../../dist/vendor/$1.js"')
      : undefined,
};

export default defineConfig({
  plugins: [builtVendors],
  test: {
    // Nothing is timed: these only stop a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 900_000,
    setupFiles: ["tests/support/setup.js"],
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["tests/**/*.test.js"],
          exclude: ["tests/e2e/**"],
          // Test files share their modules, which are then loaded and optimised once. So none may be mocked.
          isolate: false,
          // The default leaves a core idle, which on two is half of them.
          maxWorkers: "100%",
        },
      },
      {
        extends: true,
        test: {
          name: "e2e",
          include: ["tests/e2e/*.test.js"],
          fileParallelism: false,
          testTimeout: 600_000,
          expect: { poll: { timeout: 90_000, interval: 100 } },
        },
      },
    ],
  },
});
