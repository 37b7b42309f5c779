import { defineConfig } from "vitest/config";

/** The runs of a real SCIP 10, from the PATH or the variable SCIP. */
export default defineConfig({ test: { include: ["test/scip/**/*.test.ts"], testTimeout: 300_000 } });
