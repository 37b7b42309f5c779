/**
 * `vipr` on each goal of test/goals, or those named, beside `omega`, `grind`, `bv_decide`, and `prove` on a model
 * written by hand. A time is the wall seconds of a whole process, imports included. A dash is a failure, or a minute.
 */
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { runProcess, type ProcessOptions } from "../src/jobs/process.js";
import { packagePath } from "../src/support/paths.js";
import { builtLibrary } from "../src/tools/lean/library.js";
import { nativeLean } from "../src/tools/lean/native.js";
import { inScratch, MAIN, table } from "./support.js";
import { bitVectorGoal, HAND_MODELS, lpText } from "./tactic-models.js";

const LIMIT_MS = 60_000;

/** Absent unless the process succeeds in time. */
async function seconds(command: string, args: string[], options: ProcessOptions): Promise<number | undefined> {
  const signal = AbortSignal.timeout(LIMIT_MS);
  const ended = await runProcess(command, args, { ...options, signal }).catch(() => undefined);
  return ended?.exitCode === 0 ? ended.seconds : undefined;
}

const shown = (value: number | undefined): string => (value === undefined || isNaN(value) ? "–" : value.toFixed(1));

export async function run(args: string[]): Promise<void> {
  const lean = await nativeLean();
  const env = { ...lean.env, LEAN_PATH: await builtLibrary(lean, ["Vipr.Tactic"]), VIPR2LEAN: MAIN };
  const checked = (text: string): Promise<number | undefined> => seconds(lean.lean, ["--stdin"], { env, input: text });
  const proved = (name: string): Promise<number | undefined> =>
    inScratch((cwd) => {
      writeFileSync(path.join(cwd, "model.lp"), lpText(HAND_MODELS[name]));
      return seconds(process.execPath, [MAIN, "prove", "model.lp"], { cwd });
    });
  const goal = (name: string): string => readFileSync(packagePath("test/goals", `${name}.lean`), "utf8");
  // Neither is counted: the first runs fill the caches.
  await checked(goal("Coins"));
  await proved("Coins");

  const line = table("goal", "vipr", "omega", "grind", "bv_decide", "prove", "vipr − omega", "vipr / prove");
  for (const name of args.length > 0 ? args : Object.keys(HAND_MODELS)) {
    const withCore = (tactic: string): string => goal(name).replace("import Vipr.Tactic", "").replace(/vipr$/m, tactic);
    const bitVectors = bitVectorGoal(HAND_MODELS[name]);
    const vipr = (await checked(goal(name))) ?? NaN;
    const [omega, grind] = [await checked(withCore("omega")), await checked(withCore("grind"))];
    const bv = bitVectors ? shown(await checked(bitVectors)) : "n/a";
    const prove = await proved(name);
    const compared = [omega && vipr - omega, prove && vipr / prove];
    line(name, ...[vipr, omega, grind].map(shown), bv, shown(prove), ...compared.map(shown));
  }
}
