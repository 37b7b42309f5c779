/** The proof of an export whose obligations the kernel closes by evaluating the checker in `Vipr.Kernel`. */
import type { Work } from "../../support/pace.js";
import { runsOf } from "../runs.js";
import type { Proof, ProofRequest } from "../types.js";
import { arrange } from "./arrange.js";
import { derModules, endModules } from "./block-modules.js";
import { cutIntoBlocks } from "./blocks.js";
import { derivationOf } from "./derivation.js";
import { Linker } from "./links.js";
import { MODULE_SECONDS, type Plan } from "./plan.js";
import { setupModules, solModule } from "./problem-modules.js";
import { setupOf } from "./setup.js";
import { Forms } from "./sums.js";

export function* kernelProof(request: ProofRequest): Work<Proof> {
  const { name, certificate, layout, prechecked, everyRow = false, blockSize } = request;
  const [setup, forms] = [setupOf(certificate, prechecked), new Forms()];
  const derivation = yield* derivationOf(certificate, setup, forms, layout.chunks, prechecked);
  const facts = arrange(derivation, forms, prechecked, everyRow);
  const blocks = yield* cutIntoBlocks(facts, blockSize, prechecked ? undefined : derivation.goal);
  const plan: Plan = { ...request, setup, forms, blocks, goal: derivation.goal };
  const linker = new Linker(blocks, layout.chunks.length);
  const groups = runsOf(blocks.keys(), (k) => blocks[k].seconds, MODULE_SECONDS);
  return {
    modules: [
      ...setupModules(plan),
      solModule(plan),
      ...(yield* derModules(plan, linker, groups)),
      ...endModules(plan, linker, groups),
    ],
    imports: [`${name}.Sol`, `${name}.End`],
    term: "Vipr.Kernel.claim_sound Proof.setup_sound Proof.feasible Proof.sol Proof.known Proof.concluded",
    warnings: [],
  };
}
