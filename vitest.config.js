import { defineConfig } from "vitest/config";
import { slowTestFiles } from "./test/support/slow-files.js";

export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.{js,ts}"],
    exclude: mode === "quick" ? slowTestFiles() : [],
    setupFiles: ["test/support/setup.js"],
    // A worker loads src once for all its files, so a test must put back any global that it changes.
    isolate: false,
    // Vitest would leave a core to its main process, which is nearly idle.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
