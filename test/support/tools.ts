/** The solvers and the cluster that some tests need. */
import { writeFileSync } from "node:fs";
import path from "node:path";
import { execaSync } from "execa";
import { findProgram } from "../../src/jobs/process.js";

/** `.ci/run` sets this, so that a test fails there for want of its tool, and nothing is skipped. */
const required = process.env.VIPR2LEAN_REQUIRE_TOOLS !== undefined;

/** For `skipIf`. */
export const lacks = (program: string) => !required && !findProgram(program);

/** Tests submit only to the cluster of `.ci/slurm`, never to a real one that this machine happens to belong to. */
const hasTestCluster = () =>
  process.env.SLURM_CONF !== undefined &&
  /^ClusterName\s*= vipr2lean$/m.test(execaSync("scontrol", ["show", "config"], { reject: false }).stdout ?? "");

export function lacksCluster() {
  if (hasTestCluster()) return false;
  if (required) throw new Error("CI needs the test cluster: run .ci/slurm start, and set SLURM_CONF");
  return true;
}

/** Writes a shell script that stands in for a program, and gives its path. */
export function script(folder: string, name: string, body: string) {
  const file = path.join(folder, name);
  writeFileSync(file, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return file;
}

export function isRunning(pid: number) {
  return !/^$|^Z/.test(execaSync("ps", ["-o", "stat=", "-p", String(pid)], { reject: false }).stdout.trim());
}
