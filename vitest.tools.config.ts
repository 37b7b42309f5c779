import { defineConfig } from "vitest/config";

/** The runs of programs that CI cannot install: SCIP 10, from the PATH or the variable SCIP, and viprchk, from VIPRCHK. */
export default defineConfig({ test: { include: ["test/{scip,viprchk}/*.test.ts"], testTimeout: 300_000 } });
