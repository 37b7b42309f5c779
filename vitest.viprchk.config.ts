import { defineConfig } from "vitest/config";

/** The runs of viprchk, which CI cannot install. It is taken from the PATH or the variable VIPRCHK. */
export default defineConfig({ test: { include: ["test/viprchk/*.test.ts"], testTimeout: 300_000 } });
