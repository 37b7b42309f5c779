/** npm's `prepare`: builds dist/. `npm pack` in a new clone gets here with no compiler, so that is installed first. */
import { execSync } from "node:child_process";
import { createRequire } from "node:module";

const run = (command) => execSync(command, { stdio: ["ignore", 2, 2] });

try {
  createRequire(import.meta.url).resolve("typescript");
} catch {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund --global=false --dry-run=false");
}
run("npm run build");
