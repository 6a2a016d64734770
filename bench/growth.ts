// npm run bench:growth: the workload beside ten times the workload.
import { Model } from "../test/model/model.js";
import { View } from "../test/model/view.js";
import { drive, median } from "./load.js";
import { heading, row, target, whole } from "./report.js";
import { check } from "./scenarios.js";
import { describeMachine, stage } from "./stage.js";
import { Workload } from "./workload.js";

const ROUNDS = 7;
const QUESTIONS = 100_000;

async function prepare(scale: number) {
  const workload = new Workload(scale);
  const site = await stage(workload);
  const exported = await site.rolegraph("export");
  const questions = workload.questions(QUESTIONS, "operator");
  const model = new Model(workload.document([...new Set(questions.map(({ userId }) => Number(userId.slice(1))))]));
  const scenario = check(new View(model, "operator"), questions);
  return { workload, site, exported, scenario, server: await site.serve(), asked: 0, rates: [] as number[] };
}

/** It goes on where the last round stopped, so that a question comes again only after all the others. */
async function round(size: Awaited<ReturnType<typeof prepare>>) {
  const { server, scenario, asked: shift } = size;
  function body(nth: number) {
    size.asked++;
    return scenario.body(nth + shift);
  }
  const verify = (reply: string, nth: number) => scenario.verify?.(reply, nth + shift);
  return (await drive(server.as("operator"), { ...scenario, body, verify, seconds: 3 })).perSecond;
}

const sizes = [await prepare(1), await prepare(10)];
try {
  console.log(await describeMachine(sizes[0].site));
  for (const size of sizes) while (size.asked < QUESTIONS) await round(size);
  for (let nth = 0; nth < ROUNDS; nth++) for (const size of sizes) size.rates.push(await round(size));

  heading("Users", "Checks per second", "Server's peak memory", "Import", "Export");
  for (const { workload, site, exported, server, rates } of sizes) {
    const [imported, written] = [site.imported, exported].map((run) =>
      run ? `${run.seconds.toFixed(0)} s, ${run.peak} MB` : "kept",
    );
    row(whole(workload.userCount), whole(median(rates)), `${server.memory().peak} MB`, imported, written);
  }
  const cost = median(sizes[0].rates) / median(sizes[1].rates);
  console.log(`\nA check costs ${cost.toFixed(2)} times as much. ${target("At most 1.5", cost <= 1.5)}`);
  console.log(
    target(
      "The server stays under 400 MB",
      sizes.every(({ server }) => server.memory().peak < 400),
    ),
  );
} finally {
  for (const { server, site } of sizes) await server.stop().then(() => site.close());
}
