/** Valid certificates of any size, each in a shape that a careless checker takes quadratic time or memory on. */

type Lines = Iterable<string>;

function* times(count: number, line: (i: number) => string) {
  for (let i = 0; i < count; i++) yield line(i);
}

/** Integer variables, and the claim that the problem is infeasible. */
function* problem(columns: number, count: number, rows: Lines, objective: Lines = ["0"]) {
  yield `VER 1.0\nVAR ${columns}\n`;
  yield* times(columns, (j) => `x${j}\n`);
  yield `INT ${columns}\n`;
  yield* times(columns, (j) => `${j}\n`);
  yield "OBJ min ";
  yield* objective;
  yield `\nCON ${count} 0\n`;
  yield* rows;
  yield "RTP infeas\nSOL 0\n";
}

const CONTRADICTION = ["lo G 1 1 0 1\n", "hi L 0 1 0 1\n"];

/** Each row cites the one before. */
function* chain(n: number) {
  yield* problem(1, 2, CONTRADICTION);
  yield `DER ${n + 1}\n`;
  yield* times(n, (i) => `r${i} L ${i}/${n} 1 0 1 { lin 1 ${i + 1} 1 } -1\n`);
  yield `end G 1/${n} 0 { lin 2 0 1 ${n + 1} -1 } -1\n`;
}

/** One row cites n rows, each about a variable of its own, with multipliers whose denominators all differ. */
function* multipliers(n: number) {
  function* rows() {
    yield* times(n, (j) => `b${j} G 1 1 ${j} ${j + 2}\n`);
    yield `all L 0 ${n}`;
    yield* times(n, (j) => ` ${j} 1`);
    yield "\n";
  }
  yield* problem(n, n + 1, rows());
  yield `DER 1\nend G 1 0 { lin ${n + 1}`;
  yield* times(n, (j) => ` ${j} 1/${j + 2}`);
  yield ` ${n} -1 } -1\n`;
}

/** A branch n assumptions deep. Row i of it depends on i of them, and its last row cites each of those rows. */
function* nested(n: number) {
  const first = 2;
  const end = first + 3 * n;
  yield* problem(1, 2, CONTRADICTION);
  yield `DER ${4 * n + 2}\n`;
  yield* times(n, (i) => {
    const at = first + 3 * i;
    const split = `a${i} L 0 1 0 1 { asm } -1\nb${i} G 1 1 0 1 { asm } -1\n`;
    return `${split}s${i} L 0 1 0 1 { lin 2 ${at} 1/2 ${at - 1} 1/2 } -1\n`;
  });
  yield `deep G 1 0 { lin ${n + 1} 0 ${n}`;
  yield* times(n, (i) => ` ${first + 3 * i + 2} -1`);
  yield ` } -1\nother G 1 0 { lin 2 ${first + 1} 1 1 -1 } -1\n`;
  yield* times(n, (i) => {
    const at = first + 3 * (n - 1 - i);
    return `u${i} G 1 0 { uns ${i === 0 ? end : end + 1 + i} ${at} ${end + 1} ${first + 1} } -1\n`;
  });
}

/** Two sets of n interleaved assumptions, and n rows that each depend on both. */
function* interleaved(n: number) {
  yield* problem(1, 2, CONTRADICTION);
  yield `DER ${3 * n + 3}\n`;
  yield* times(2 * n, (i) => `a${i} L 0 1 0 1 { asm } -1\n`);
  for (const parity of [0, 1]) {
    yield `half L 0 1 0 ${n} { lin ${n}`;
    yield* times(n, (i) => ` ${2 + 2 * i + parity} 1`);
    yield " } -1\n";
  }
  yield* times(n, (i) => `both${i} L 0 1 0 ${2 * n} { lin 2 ${2 * n + 2} 1 ${2 * n + 3} 1 } -1\n`);
  yield "end G 1 0 { lin 2 0 1 1 -1 } -1\n";
}

/** An objective of n terms, and n short rows that say `OBJ`. */
function* objective(n: number) {
  yield* problem(n, 2, ["lo G 1 OBJ\n", "hi L 0 OBJ\n"], [`${n}`, ...times(n, (j) => ` ${j} 3`)]);
  yield `DER ${n + 1}\n`;
  yield* times(n, (i) => `r${i} L 0 OBJ { ${i % 2 ? "lin" : "rnd"} 1 ${i + 1} 1 } -1\n`);
  yield `end G 1 0 { lin 2 0 1 ${n + 1} -1 } -1\n`;
}

/** Rows as a solver writes them, of about 500 bytes, with long numbers that never repeat. */
function* solverLike(n: number) {
  const bounds = times(20, (j) => `b${j} G 0 1 ${j} 1\n`);
  yield* problem(20, 21, [...bounds, "hi L -1 1 0 1\n"]);
  yield `DER ${n + 1}\n`;
  yield* times(n, (i) => {
    const terms = [...times(8, (j) => `${(i + j) % 20} ${2 ** 40 + 16 * i + 2 * j + 1}/4398046511104`)].join(" ");
    return `r${i} G 0 8 ${terms} { lin 8 ${terms} } -1\n`;
  });
  yield "end G 1 0 { lin 2 0 1 20 -1 } -1\n";
}

export const SHAPES = { chain, multipliers, nested, interleaved, objective, solverLike };
