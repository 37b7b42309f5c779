import { test } from "vitest";
import { expectGoals, expectRandomGoals, GOALS, SLOW_GOALS } from "./support.js";

test("vipr proves the quick goals, and refutes each when it is made false", () =>
  expectGoals(GOALS.filter((name) => !SLOW_GOALS.includes(name))));

test("vipr agrees with enumeration on random goals", () => expectRandomGoals(1, 30));
