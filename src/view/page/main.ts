/** Puts the page together, and keeps it at the place that its address names. */
import type { Place } from "../data.js";
import { claimPanel, solutionsPanel } from "./claim-panels.js";
import { button, el, fill, note, withAttributes } from "./dom.js";
import { header } from "./header.js";
import { addressOf, link, placeAt } from "./links.js";
import { showExact } from "./numbers.js";
import { proof, summary } from "./proof.js";
import { rowPanel, sparePanel } from "./row-panel.js";
import { searchBox } from "./search.js";
import { TreePane } from "./tree-pane.js";

/** A panel that takes longer than this says that it is being worked out. */
const PATIENCE_MS = 150;

const PANELS = { SOL: solutionsPanel, RTP: claimPanel, "not-needed": sparePanel };

const go = (place: Place): void => void (location.hash = addressOf(place));
const current = (): Place => placeAt(location.hash) ?? summary.fault ?? summary.proving ?? "RTP";

const tree = new TreePane(go);
const panel = withAttributes(el("article", "panel"), { tabindex: -1, "aria-label": "The chosen row" });
const search = searchBox(panel);
let working = new AbortController();

async function route(): Promise<void> {
  working.abort();
  const { signal } = (working = new AbortController());
  const place = current();
  // The link that was followed is about to go, and the keyboard's place must not go with it.
  if (document.activeElement?.closest(".detail, header")) panel.focus({ preventScroll: true });
  tree.show(place);
  panel.ariaBusy = "true";
  const timer = setTimeout(() => signal.aborted || fill(panel, note("Adding up…")), PATIENCE_MS);
  try {
    const content = typeof place === "number" ? await rowPanel(place, signal) : PANELS[place]();
    if (signal.aborted) return;
    fill(panel, content).scrollTo(0, 0);
    panel.ariaBusy = "false";
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    clearTimeout(timer);
  }
}

function switchButton(label: string, isOn: boolean, turn: (on: boolean) => void): HTMLElement {
  const element = button("control", label, () => {
    element.ariaPressed = String((isOn = !isOn));
    turn(isOn);
  });
  element.ariaPressed = String(isOn);
  return element;
}

const exact = switchButton("Exact", false, showExact);
exact.title = "Show every number in full";
const dark = switchButton("Dark", matchMedia("(prefers-color-scheme: dark)").matches, (on) => {
  document.documentElement.dataset.theme = on ? "dark" : "light";
});

function onKey(event: KeyboardEvent): void {
  if (event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey || event.altKey) return;
  const place = current();
  if (event.key === "/") search.focus();
  else if ((event.key === "n" || event.key === "p") && typeof place === "number") {
    go(proof.neighbour(place, event.key === "n" ? 1 : -1) ?? place);
  } else return;
  event.preventDefault();
}

const controls = el("div", "controls", link("RTP", "control", "Claim"), exact, dark);
const detail = el("section", "detail", el("div", "bar", search.element, controls), panel);
fill(document.body, header(), el("main", "", tree.element, detail));
tree.unfold();
addEventListener("hashchange", route);
addEventListener("keydown", onKey);
await route();
