/** Exact numbers. A long one is shown as a decimal after ≈, until the reader asks for it. */
import { abs, format, type Ratio } from "../../exact/ratio.js";
import { button, el } from "./dom.js";

const LONGEST_EXACT = 13;
const DIGITS = 7;

const withMinus = (text: string): string => text.replaceAll("-", "−");

/** Near a number that is not zero, however long its two parts are. */
function decimal({ n, d }: Ratio): string {
  const shift = DIGITS + 2 - (abs(n).toString().length - d.toString().length);
  const power = 10n ** BigInt(Math.abs(shift));
  const digits = (shift > 0 ? (abs(n) * power) / d : abs(n) / (d * power)).toString();
  const exponent = digits.length - 1 - shift;
  const mantissa = `${n < 0n ? "-" : ""}${digits[0]}.${digits.slice(1)}`;
  if (exponent < -4 || exponent > 9) return `${Number(Number(mantissa).toPrecision(4))}e${exponent}`;
  return String(Number(Number(`${mantissa}e${exponent}`).toPrecision(Math.max(DIGITS, exponent + 1))));
}

/** For a label that cannot be asked for more. */
export function numberText(value: Ratio): string {
  const exact = format(value);
  return withMinus(exact.length <= LONGEST_EXACT ? exact : `≈${decimal(value)}`);
}

/** A long number is a button that changes between its two forms. The class `exact` on the body turns them all. */
export function number(value: Ratio): HTMLElement {
  const [exact, short] = [withMinus(format(value)), numberText(value)];
  if (exact === short) return el("span", "number", exact);
  const forms = [el("span", "short", short), el("span", "full", exact)];
  const element = button("number long", forms, () => element.classList.toggle("turned"));
  element.title = "Change between the exact number and its decimal";
  return element;
}
