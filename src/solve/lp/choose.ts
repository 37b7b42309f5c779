/** Which floating-point LP solver a problem gets. HiGHS is loaded only for one that needs it. */
import { DualSimplex } from "./dual-simplex.js";
import { HighsRelaxation, loadHighs } from "./highs.js";
import type { MakeRelaxation } from "./relaxation.js";

/** Rows times columns. Past this, a pivot on a dense tableau costs more than a whole call of HiGHS. */
export const LARGEST_TABLEAU = 1_500_000;

export const onTableau: MakeRelaxation = (rows, cost, box) => new DualSimplex(rows, cost, box);

export async function onHighs(): Promise<MakeRelaxation> {
  const highs = await loadHighs();
  return (rows, cost, box) => {
    try {
      return new HighsRelaxation(highs, rows, cost, box);
    } catch (error) {
      if (error instanceof highs.errors.HighsError) return undefined;
      throw error;
    }
  };
}

export const relaxationFor = async (rows: number, columns: number): Promise<MakeRelaxation> =>
  (rows + 1) * columns <= LARGEST_TABLEAU && columns <= Number(process.env.WD ?? 2000) ? onTableau : onHighs();
