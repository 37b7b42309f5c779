/** One module through the embedded Lean, inside a Lean process. */
import { readFileSync } from "node:fs";
import { sha256 } from "../../support/file-set/record.js";
import { packagePath } from "../../support/paths.js";
import type { Task } from "../../jobs/job.js";
import { fileOf } from "./files.js";
import { withoutModuleSystem } from "./header.js";
import { Machine, type Option } from "./machine.js";
import { canKeepMachineCode, machineCodeOf } from "./machine-code.js";
import { readOlean, type Olean } from "./olean.js";
import { openRuntime, programIn, type Runtime, type RuntimeFiles } from "./runtime.js";
import { writeSealed } from "./sealed.js";
import { SEARCH_PATH } from "./system.js";

export interface EmbeddedTask extends Task {
  readonly kind: "embedded";
  readonly runtime: RuntimeFiles;
  readonly source: string;
  readonly sourceHash: string;
  readonly olean: Olean;
  /** All that the module imports, however indirectly, but for Lean's own library. */
  readonly imports: readonly Olean[];
}

export interface Compiled {
  readonly passed: boolean;
  /** Lean's messages, in the form that Lake gives them. */
  readonly output: string;
}

interface JsonMessage {
  readonly severity: string;
  readonly pos: { readonly line: number; readonly column: number };
  readonly data: string;
}

const OUTPUT = "/out.olean";
/** With one thread, a task that waited for a later one would wait for ever. */
const OPTIONS: readonly Option[] = [["J"], ["D", "Elab.async=false"], ["o", OUTPUT]];

/** The build also prints debug lines, which are dropped. */
function messagesIn(printed: string, file: string): string {
  return printed
    .split("\n")
    .flatMap((line) => {
      if (!line.startsWith('{"caption":')) return /^(\w+ \w+: |\w+: )?(PANIC|INTERNAL PANIC)/.test(line) ? [line] : [];
      const { severity, pos, data } = JSON.parse(line) as JsonMessage;
      return `${severity === "information" ? "info" : severity}: ${file}:${pos.line}:${pos.column}: ${data}`;
    })
    .join("\n");
}

let loaded: { runtime: Runtime; machine: Machine } | undefined;

/** A process serves one runtime. It must end after a throw. */
export function compile(task: EmbeddedTask): Compiled {
  if (!loaded) {
    const runtime = openRuntime(task.runtime);
    loaded = { runtime, machine: new Machine(runtime.program) };
  }
  const { runtime, machine } = loaded;
  const stem = (olean: Olean): string => olean.module.replaceAll(".", "/");
  const file = `${stem(task.olean)}.lean`;
  const source = readFileSync(task.source);
  if (sha256(source) !== task.sourceHash) throw new Error(`${file} changed during the build`);
  const imports = task.imports.map(
    (olean) => [`${SEARCH_PATH}/${stem(olean)}.olean`, fileOf(readOlean(olean))] as const,
  );

  machine.restore(runtime.snapshot);
  const files = new Map([
    ...imports,
    ...runtime.core,
    [`/${file}`, fileOf(Buffer.from(withoutModuleSystem(source.toString())))],
  ]);
  const { exitCode, printed, written } = machine.run(`/${file}`, OPTIONS, files);
  const output = messagesIn(printed, file);
  const olean = written.get(OUTPUT);
  if (exitCode === 0 && olean && !/^error: /m.test(output)) {
    writeSealed(task.olean, olean);
    return { passed: true, output };
  }
  return { passed: false, output: output || `Lean exited with code ${exitCode} and did not finish ${file}` };
}

const WARM_UP_ROUNDS = 4;

/** Has Lean work until V8 has optimised what it uses most, and keeps that code. */
export async function warmUp(files: RuntimeFiles): Promise<void> {
  if (!canKeepMachineCode()) throw new Error("this Node cannot keep machine code");
  const runtime = openRuntime(files);
  const machine = new Machine(runtime.program);
  const text = fileOf(readFileSync(packagePath("templates/warm-up.lean")));
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    machine.restore(runtime.snapshot);
    machine.run("/WarmUp.lean", OPTIONS, new Map([...runtime.core, ["/WarmUp.lean", text]]));
  }
  const code = await machineCodeOf(runtime.program.lean);
  // If V8 cannot take its own code back, let this process fail, and not every later one.
  programIn(files.folder, code);
  writeSealed(files.code, code);
}
