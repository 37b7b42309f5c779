/** Puts an export on the disk: as a Lake project of its own, or among the files of the user's. */
import path from "node:path";
import { writeFileSet, type WriteOptions } from "../support/file-set/write.js";
import { besideUser } from "./into.js";
import { moduleFile, wholeLibrary, type SourceModule } from "./library.js";
import { MANIFEST_FILE, manifestFile, type Manifest } from "./manifest.js";
import { checkExportName } from "./name.js";
import { standAlone } from "./stand-alone.js";
import type { Project } from "./types.js";

export interface ProjectOptions extends WriteOptions {
  /** The folder is a Lake project already, and the export is added to it. */
  readonly into?: boolean;
  readonly toolchain?: string;
}

export interface Written {
  readonly directory: string;
  /** For `into`: what the project's lakefile still needs, if anything. */
  readonly lakefileLines?: string;
  readonly warnings: string[];
}

const sourceFiles = (modules: readonly SourceModule[]): [string, string][] =>
  modules.map(({ name, text }) => [moduleFile(name), text]);

const detailsOf = (project: Project): Omit<Manifest, "format" | "files"> => ({
  ...project,
  modules: project.modules.map(({ name, seconds, obligations }) => ({ name, seconds, obligations })),
});

export async function writeProject(project: Project, dir: string, options: ProjectOptions = {}): Promise<Written> {
  checkExportName(project.name);
  const directory = path.resolve(dir);
  const setting = await (options.into ? besideUser : standAlone)(project, directory, options.toolchain);
  const files = new Map([
    ...setting.files,
    ...sourceFiles(setting.copiesLibrary ? wholeLibrary() : []),
    ...sourceFiles(project.modules),
  ]);
  await writeFileSet(
    directory,
    {
      files,
      record: manifestFile(options.into ? project.name : undefined),
      details: detailsOf(project),
      entry: moduleFile(project.name),
      siblings: MANIFEST_FILE,
    },
    options,
  );
  return { directory, lakefileLines: setting.lakefileLines, warnings: setting.warnings };
}
