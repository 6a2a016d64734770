// npm run bench -- [--seconds N] [--rounds N] [--only check,credentials,checkAll,organizations,access,nested,grantRoles,search,guard,fairness,import]
import { parseArgs } from "node:util";
import { Model } from "../test/model/model.js";
import { View } from "../test/model/view.js";
import { checksOfProduct } from "./credentials.js";
import { fairness } from "./fairness.js";
import { grants } from "./grants.js";
import { guardedRows } from "./guard.js";
import { importAgainstRestore } from "./import.js";
import { ask, bodyOf, drive, medianRates, type Endpoint, type Rate } from "./load.js";
import { runNode, startNode, urlIn } from "./processes.js";
import { heading, latency, row, target, whole } from "./report.js";
import * as scenarios from "./scenarios.js";
import { search } from "./search.js";
import { describeMachine, stage } from "./stage.js";
import { countingRelay } from "./statements.js";
import { Workload } from "./workload.js";

const { values: options } = parseArgs({
  options: {
    seconds: { type: "string", default: "2" },
    rounds: { type: "string", default: "3" },
    only: { type: "string" },
  },
});
const seconds = Number(options.seconds);
const wanted = (name: string) => options.only?.split(",").includes(name) ?? true;
const TSX = ["--import", "tsx"];

const workload = new Workload(1);
const site = await stage(workload);
const server = await site.serve();
const peer = await startNode([...TSX, "bench/peers/empty-apollo.ts"], { NODE_ENV: "production" });
const model = new Model(workload.document());
const askers = (["operator", "reseller"] as const).map((name) => ({
  name,
  endpoint: server.as(name),
  view: new View(model, name),
  questions: workload.questions(20_000, name),
}));
const [operator, reseller] = askers;

const EMPTY = bodyOf("{__typename}");
const emptyQuery = (): Promise<Rate> => drive({ url: urlIn(peer) }, { clients: 32, seconds, body: () => EMPTY });
const run = (endpoint: Endpoint, scenario: scenarios.Scenario) => () => drive(endpoint, { ...scenario, seconds });

const inTurns = (contenders: (() => Promise<Rate>)[]) => medianRates(contenders, Number(options.rounds));

function report(work: string, rates: Rate[], perRequest: number, peerName: string, peerRate: number, least: number) {
  for (const [index, rate] of rates.entries()) {
    const ratio = (rate.perSecond * perRequest) / peerRate;
    const verdict = askers[index] === operator ? target(`at least ${least}`, ratio >= least) : "";
    row(
      work,
      askers[index].name,
      whole(rate.perSecond * perRequest),
      latency(rate),
      `${peerName} ${whole(peerRate)}`,
      ratio.toFixed(2),
      verdict,
    );
  }
}

async function againstEmptyQuery(work: string, scenario: typeof scenarios.check, least: number) {
  const [empty, ...rates] = await inTurns([
    emptyQuery,
    ...askers.map(({ endpoint, view, questions }) => run(endpoint, scenario(view, questions))),
  ]);
  report(work, rates, 1, "empty query", empty.perSecond, least);
}

async function againstOperatorsKey() {
  const { endpoint, view, questions } = operator;
  const application = server.as("application");
  const ways = Object.entries(await checksOfProduct(application, view, questions));
  const [peer, ...rates] = await inTurns([
    run(endpoint, scenarios.check(view, questions)),
    ...ways.map(([, scenario]) => run(application, scenario)),
  ]);
  for (const [index, rate] of rates.entries()) {
    const ratio = rate.perSecond / peer.perSecond;
    const against = [`operator's key ${whole(peer.perSecond)}`, ratio.toFixed(2), target("at least 0.9", ratio >= 0.9)];
    row("`check`, 32 clients", ways[index][0], whole(rate.perSecond), latency(rate), ...against);
  }
}

async function againstCasbin() {
  const casbin = await runNode([...TSX, "bench/peers/casbin.ts", String(seconds * 2)]);
  const rates = await inTurns(
    askers.map(({ endpoint, view, questions }) => run(endpoint, scenarios.checkAll(view, questions))),
  );
  report("checks in `checkAll` of 100, 4 clients", rates, 100, `Casbin (${casbin.peak} MB)`, Number(casbin.output), 5);
}

async function nestedQuery() {
  const relay = await countingRelay(site.databaseUrl);
  const counted = await site.serve({ DATABASE_URL: relay.url });
  const stock = await site.serve({ ROLEGRAPH_COMPILED_QUERIES: "0" });
  const scenario = { clients: 4, body: () => bodyOf(scenarios.NESTED) };
  for (const { name, endpoint } of askers) {
    relay.counter.statements = 0;
    const nodes =
      JSON.stringify(await ask(counted.as(name), scenarios.NESTED)).match(/"(name|userName|scopeQualifier)"/g)
        ?.length ?? 0;
    const work = `nested query, ${whole(nodes)} nodes in ${relay.counter.statements} statements, 4 clients`;
    const [compiled, plain] = await inTurns([run(endpoint, scenario), run(stock.as(name), scenario)]);
    row(
      work,
      name,
      whole(compiled.perSecond),
      latency(compiled),
      `stock executor ${whole(plain.perSecond)}`,
      (compiled.perSecond / plain.perSecond).toFixed(2),
      "",
    );
  }
  await Promise.all([counted.stop(), stock.stop()]);
}

try {
  console.log(await describeMachine(site));
  heading("Work", "As", "Per second", "Median / p99 ms", "Peer, per second", "Ratio", "Target");
  if (wanted("check")) await againstEmptyQuery("`check`, 32 clients", scenarios.check, 0.6);
  if (wanted("credentials")) await againstOperatorsKey();
  if (wanted("checkAll")) await againstCasbin();
  if (wanted("organizations"))
    await againstEmptyQuery("`User.organizations`, 8 clients", scenarios.organizationsOfUser, 0.2);
  if (wanted("access"))
    await againstEmptyQuery("`Organization.access`, 8 clients", scenarios.accessToOrganization, 0.08);
  if (wanted("nested")) await nestedQuery();
  if (wanted("grantRoles")) {
    const { endpoint, view, questions } = operator;
    const checks = run(endpoint, scenarios.check(view, questions));
    await grants({ site, operator: endpoint, questions, seconds, emptyQuery, checks, inTurns });
  }

  const { peak } = server.memory();
  heading("Measure", "Figure", "Target");
  if (site.imported)
    row(
      "import",
      `${site.imported.seconds.toFixed(0)} s, ${site.imported.peak} MB`,
      target("under 60 s", site.imported.seconds < 60),
    );
  row("the server's peak memory", `${peak} MB`, target("under 300 MB", peak < 300));
  if (wanted("search")) await search(reseller.endpoint);
  if (wanted("guard")) await guardedRows(server.as("application"), workload, operator.view);
  if (wanted("fairness")) await fairness(operator.endpoint);
  if (wanted("import")) await importAgainstRestore(site, workload, Number(options.rounds));
} finally {
  await Promise.all([server.stop(), peer.stop()]);
  await site.close();
}
