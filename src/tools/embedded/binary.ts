/** A parsed wasm module whose functions and data are found by the names that it exports. */
import { join, KIND, parse, type Bytes, type Export, type Parsed, type Signature } from "./wasm-binary.js";

export class Binary {
  readonly parts: Parsed;
  private readonly exported: Map<string, Export>;
  private readonly importCounts: number[];

  constructor(wasm: Buffer) {
    this.parts = parse(wasm);
    this.exported = new Map(this.parts.exports.map((item) => [item.name, item]));
    this.importCounts = Object.values(KIND).map((kind) => this.parts.imports.filter((i) => i.kind === kind).length);
  }

  index(name: string): number {
    const found = this.exported.get(name);
    if (!found) throw new Error(`lean.wasm does not export ${name}`);
    return found.index;
  }

  address(name: string): number {
    return this.parts.globals[this.index(name) - this.importCounts[KIND.global]];
  }

  edit(name: string, change: (body: Buffer) => Bytes): void {
    const at = this.index(name) - this.importCounts[KIND.function];
    this.parts.bodies[at] = join(change(this.parts.bodies[at]));
  }

  /** Adds a function with the type and the body that `name` has now, and gives its index. */
  copy(name: string): number {
    const { functionTypes, bodies } = this.parts;
    const at = this.index(name) - this.importCounts[KIND.function];
    functionTypes.push(functionTypes[at]);
    return this.importCounts[KIND.function] + bodies.push(bodies[at]) - 1;
  }

  typeIndex({ parameters, results }: Signature): number {
    const { signatures } = this.parts;
    const at = signatures.findIndex((s) => s.parameters.equals(parameters) && s.results.equals(results));
    return at >= 0 ? at : signatures.push({ parameters, results }) - 1;
  }
}
