/** One `prove`, in a process of its own so that Lean's start-up and peak memory are that run's. Prints a `Measurement`. */
import path from "node:path";
import { finish } from "../src/support/pace.js";
import { loadCertificate } from "../src/commands/load.js";
import { generateProject } from "../src/export/project.js";
import { writeProject } from "../src/export/write.js";
import { buildInDetail } from "../src/commands/build.js";
import type { Measurement, Request } from "./prove-run.js";

const { file, folder, allRows, tactic, jobs } = JSON.parse(process.argv[2]) as Request;

let last = performance.now();
const lap = (): number => -(last - (last = performance.now())) / 1000;

const { certificate, hash } = await loadCertificate(file, { allRows });
const check = lap();
const common = { name: "Cert", prechecked: true, maximised: false, notes: [] };
const project = finish(generateProject({ ...common, certificate, certificateHash: hash, tactic, everyRow: allRows }));
const { directory } = await writeProject(project, path.join(folder, "project"));
const exporting = lap();
const { report, outcomes } = await buildInDetail(directory, { checker: "embedded", jobs });
const lean = lap();
if (report.verdict !== "proved") throw new Error(report.message);

const given = certificate.problem.rows.length;
let [lin, multipliers] = [0, 0];
for (let k = given; k < certificate.size; k++) {
  const reason = certificate.reason(k);
  if (reason.kind === "lin") lin++;
  if ("multipliers" in reason) multipliers += reason.multipliers.indices.length;
}
const secondsIn = (modules: RegExp): number =>
  [...outcomes].reduce((sum, [name, { seconds }]) => sum + (modules.test(name) ? seconds : 0), 0);
const [problem, blocks] = [secondsIn(/\.(Problem|Rows\d+|Reading\d+|Setup|Sol)$/), secondsIn(/\.Der\d+$/)];
const measurement: Measurement = {
  rows: certificate.size - given,
  lin,
  multipliers,
  seconds: { check, export: exporting, lean, wall: check + exporting + lean },
  moduleSeconds: { problem, blocks, rest: secondsIn(/./) - problem - blocks },
  peakBytes: Math.max(...[...outcomes.values()].map(({ peakBytes = 0 }) => peakBytes)),
};
console.log(JSON.stringify(measurement));
