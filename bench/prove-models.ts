/** Certificates for a reader who has no corpus: a solver writes them, for the examples and for models made here. */
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { execa } from "execa";
import { packagePath } from "../src/support/paths.js";
import { EXACT, findScip, HOW_TO_GET_SCIP } from "../src/tools/scip/find.js";
import { ATTEMPTS } from "../src/tools/scip/run.js";
import { MAIN, type NamedFile } from "./support.js";

const EXAMPLES = ["cap_set_3", "facility_8x14", "waerden_2_4"];
/** A little under what SCIP's plain search writes for each node of a market split. */
const ROWS_PER_NODE = 7.5;

/**
 * Choose items so that each of several weights is as near as it can be to half its total. Branch and bound needs very many
 * nodes for this, and each is quick. The weights come from a fixed seed.
 */
function marketSplit(weights: number, items: number): string {
  let seed = 1;
  const names = Array.from({ length: items }, (_, j) => `x${j}`);
  const rows = Array.from({ length: weights }, (_, i) => {
    const row = names.map(() => 1 + ((seed = (seed * 48_271) % 2_147_483_647) % 99));
    const half = Math.floor(row.reduce((a, b) => a + b) / 2);
    return ` w${i}: ${row.map((weight, j) => `${weight} ${names[j]}`).join(" + ")} + 1 short${i} = ${half}`;
  });
  const objective = ` obj: ${rows.map((_, i) => `1 short${i}`).join(" + ")}`;
  return ["Minimize", objective, "Subject To", ...rows, "Binary", ` ${names.join(" ")}`, "End\n"].join("\n");
}

/** By exact SCIP if it is there, and else by the built-in solver. */
export async function madeCertificates(folder: string): Promise<NamedFile[]> {
  const split = path.join(folder, "market_split_3x20.lp");
  await writeFile(split, marketSplit(3, 20));
  const files: NamedFile[] = [];
  for (const model of [...EXAMPLES.map((name) => packagePath("examples", `${name}.lp`)), split]) {
    const name = path.basename(model, ".lp");
    files.push({ name, path: path.join(folder, `${name}.vipr`) });
    await execa(process.execPath, [MAIN, "solve", model, "-o", files[files.length - 1].path]);
  }
  return files;
}

/** Exact SCIP's certificate of a search that is stopped after about this many rows. It claims the range found by then. */
export async function longCertificate(rows: number, folder: string): Promise<string> {
  const scip = await findScip(folder);
  if ("fault" in scip) throw new Error(`${scip.fault}. Name a certificate instead, or: ${HOW_TO_GET_SCIP}`);
  const name = "market_split_4x30";
  const plain = ATTEMPTS[ATTEMPTS.length - 1];
  const settings = [
    EXACT,
    `certificate/filename = "${name}.vipr"`,
    "presolving/maxrounds = 0",
    "misc/scaleobj = FALSE",
    `limits/nodes = ${Math.ceil(rows / ROWS_PER_NODE)}`,
    ...plain.settings,
  ];
  await writeFile(path.join(folder, `${name}.lp`), marketSplit(4, 30));
  await writeFile(path.join(folder, `${name}.set`), `${settings.join("\n")}\n`);
  const commands = [...plain.commands, `read ${name}.lp`, "optimize", "quit"].flatMap((command) => ["-c", command]);
  await execa(scip.program, ["-s", `${name}.set`, ...commands], { cwd: folder });
  return path.join(folder, `${name}.vipr`);
}
