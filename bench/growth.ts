/** Time and memory with `--all-rows`, on a certificate and on its first tenth. */
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { measureProve, megabytes, warmCache } from "./prove-run.js";
import { corpusFile, inScratch, table, unpack } from "./support.js";

/** SCIP writes a row a line. So few rows prove no lower bound, and the claim gives it up. */
function firstTenth(text: string): string {
  const lines = text.replace(/^RTP range \S+/m, "RTP range -inf").split("\n");
  const start = lines.findIndex((line) => line.startsWith("DER "));
  const count = Math.round(Number(lines[start].split(" ")[1]) / 10);
  return [...lines.slice(0, start), `DER ${count}`, ...lines.slice(start + 1, start + 1 + count), ""].join("\n");
}

export async function run([name = "rgn.plain"]: string[]): Promise<void> {
  await warmCache();
  await inScratch(async (folder) => {
    const [whole, tenth] = [await unpack(corpusFile(name), folder), path.join(folder, "tenth.vipr")];
    writeFileSync(tenth, firstTenth(readFileSync(whole, "utf8")));
    const line = table(name, "rows", "multipliers", "total s", "peak MB");
    const [small, large] = [
      await measureProve(tenth, { allRows: true }),
      await measureProve(whole, { allRows: true }),
    ].map(({ rows, multipliers, seconds, peakBytes }) => [
      rows,
      multipliers,
      Number(seconds.wall.toFixed(1)),
      megabytes(peakBytes),
    ]);
    line("first tenth", ...small);
    line("whole", ...large);
    line("ratio", ...large.map((value, k) => (value / small[k]).toFixed(2)));
  });
}
