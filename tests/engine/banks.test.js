import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { replay } from "../bench/replay.js";
import { data, near, needsData, within } from "../support.js";

const engine = await load();
const withBaseline = async (name) => engine.baseline((await engine.read(data(name))).queues[0]);

test("the baseline is the forecast that came with the US bank's file", needsData, async () => {
  const [given] = (await engine.read(data("us-bank-2003-30min-with-forecast.csv"))).queues;
  const made = await withBaseline("us-bank-2003-30min-wide.csv");
  const byStart = new Map([...made.start].map((start, i) => [start, made.forecast[i]]));
  assert.deepEqual(
    [...given.start].map((start) => byStart.get(start)),
    [...given.forecast],
  );
});

test("out of sample, the 90% and 99% ranges hold for both banks", needsData, async () => {
  const us = engine.backtest(await withBaseline("us-bank-2003-30min-wide.csv"));
  const israeli = engine.backtest(await withBaseline("israeli-bank-1999-30min.csv"));
  for (const [name, { levels, model }] of Object.entries({ us, israeli })) {
    assert.equal(model.law, "mixture");
    for (const coverage of ["periodCoverage", "dayCoverage"]) {
      within(levels[2][coverage], 0.87, 0.93, `${name}, ${coverage}`);
      within(levels[3][coverage], 0.98, 1, `${name}, ${coverage}`);
    }
  }
});

test(
  "replayed on the US bank's second half, the bias-corrected plan's promise holds within 2 points",
  needsData,
  async () => {
    const { corrected, correctedModel } = await replay(engine, { runs: 2 });
    near(corrected.delivered, corrected.promised, 0.02);
    near(correctedModel.delivered, correctedModel.promised, 0.02);
  },
);
