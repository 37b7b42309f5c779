import { defineConfig } from "vitest/config";

/** The runs over real certificates, which lie outside the repository. */
export default defineConfig({
  test: {
    globalSetup: ["test/support/global-setup.ts"],
    include: ["test/corpus/**/*.test.ts"],
    testTimeout: 1_200_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
  },
});
