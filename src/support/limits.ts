/** How much a file may ask of the reader. Each limit is far above what solvers write, and has a flag. */

export interface Limits {
  /** The digits in one number. */
  readonly maxDigits: number;
  /** The size of a decimal's exponent. */
  readonly maxExponent: number;
  /** The bytes in one token. */
  readonly maxTokenLength: number;
  /** The bytes in the certificate, after decompression. The default depends on how many bytes they come from. */
  readonly maxBytes?: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxDigits: 100_000,
  maxExponent: 5_000,
  maxTokenLength: 1_000_000,
};

const GIB = 2 ** 30;
/** Solvers' certificates unpack to about 50 times their size at most, and a file made to fill memory to 1,000 times. */
const MOST_EXPANSION = 200;

export const defaultMaxBytes = (fileBytes: number): number =>
  Math.min(8 * GIB, Math.max(1.5 * GIB, MOST_EXPANSION * fileBytes));

export const limitsFrom = (options: Partial<Limits>): Limits => ({
  maxDigits: options.maxDigits ?? DEFAULT_LIMITS.maxDigits,
  maxExponent: options.maxExponent ?? DEFAULT_LIMITS.maxExponent,
  maxTokenLength: options.maxTokenLength ?? DEFAULT_LIMITS.maxTokenLength,
  maxBytes: options.maxBytes,
});
