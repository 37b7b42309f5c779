/** The record that an export leaves beside its modules, from which `build` works. */
import type { Obligation, Project } from "./types.js";

export interface Manifest extends Omit<Project, "modules"> {
  readonly format: 1;
  readonly modules: readonly {
    readonly name: string;
    readonly seconds: number;
    readonly obligations: readonly Obligation[];
  }[];
  /** The SHA-256 of each file written, by its path from the project's folder, with `/`. */
  readonly files: Readonly<Record<string, string>>;
}
