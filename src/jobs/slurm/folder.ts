/**
 * The folder through which a run and the cluster's nodes talk. `ID.jobs` holds the jobs of one batch, `ID.N.result` the
 * outcome of its Nth job, and `ID.log` what the node printed.
 */
import { mkdir, mkdtemp, readFile, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Job, Outcome } from "../job.js";

const FORMAT = 1;
const STATUSES: readonly unknown[] = ["passed", "refused", "undecided"] satisfies Outcome["status"][];

/** The jobs that one task of a job array runs, in order. */
export interface Batch {
  /** The name of the run, which no other run has. */
  readonly run: string;
  readonly id: string;
  readonly jobs: readonly Job[];
}

/** A new folder inside `parent`, so that nothing in it is left from an earlier run. */
export async function createFolder(parent: string): Promise<string> {
  await mkdir(parent, { recursive: true });
  return mkdtemp(path.resolve(parent, ".vipr2lean-slurm-"));
}

export const writeBatch = (folder: string, batch: Batch): Promise<void> =>
  writeFile(path.join(folder, `${batch.id}.jobs`), JSON.stringify({ format: FORMAT, ...batch }));

export async function readBatch(folder: string, id: string): Promise<Batch> {
  const batch = JSON.parse(await readFile(path.join(folder, `${id}.jobs`), "utf8")) as Batch & { format: unknown };
  if (batch.format === FORMAT) return batch;
  throw new Error(`the job folder has format ${batch.format}, and the vipr2lean on this node reads format ${FORMAT}`);
}

export const resultName = (batch: Batch, position: number): string => `${batch.id}.${position}.result`;

export async function writeResult(folder: string, batch: Batch, position: number, outcome: Outcome): Promise<void> {
  const file = path.join(folder, resultName(batch, position));
  const result = { format: FORMAT, run: batch.run, job: batch.jobs[position].id, outcome };
  await writeFile(`${file}.${process.pid}`, JSON.stringify(result));
  await rename(`${file}.${process.pid}`, file);
}

/** Nothing, unless the file is whole and answers this very job of this very run. */
export async function readResult(folder: string, batch: Batch, position: number): Promise<Outcome | undefined> {
  try {
    const file = path.join(folder, resultName(batch, position));
    const { format, run, job, outcome } = JSON.parse(await readFile(file, "utf8"));
    const ours = format === FORMAT && run === batch.run && job === batch.jobs[position].id;
    return ours && STATUSES.includes(outcome.status) && typeof outcome.output === "string" ? outcome : undefined;
  } catch {
    return undefined;
  }
}

/** The last lines that the node printed, if it came as far as that. */
export const readLog = (folder: string, batch: Batch): Promise<string | undefined> =>
  readFile(path.join(folder, `${batch.id}.log`), "utf8").then(
    (text) => text.trim().slice(-1000),
    () => undefined,
  );
