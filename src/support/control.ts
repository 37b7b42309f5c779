/** How a caller steers long work. */

export interface Progress {
  /** What is going on, such as "building". */
  readonly phase: string;
  readonly done: number;
  readonly total: number;
}

export interface Control {
  /** How many jobs run at once. The default is one a core. */
  readonly jobs?: number;
  /** Aborting ends every child process and cluster job, and the verdict is undecided. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}
