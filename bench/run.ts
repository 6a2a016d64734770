// npm run bench -- [--seconds N] [--rounds N] [--only check,credentials,checkAll,organizations,access,nested,grantRoles,search,guard,fairness,import]
import assert from "node:assert/strict";
import { parseArgs } from "node:util";
import { Model } from "../test/model/model.js";
import { View } from "../test/model/view.js";
import { checksOfProduct } from "./credentials.js";
import { fairness } from "./fairness.js";
import { grants } from "./grants.js";
import { guardedRows } from "./guard.js";
import { importAgainstRestore } from "./import.js";
import { ask, bodyOf, drive, medianRates, type Endpoint, type Rate } from "./load.js";
import { NESTED_ON_POSTGRAPHILE, startPostGraphile, withoutConnections } from "./peers/postgraphile.js";
import { startNode, urlIn } from "./processes.js";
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

/** The least ratio that is asked of the operator, or of each asker in turn. */
type Least = number | number[];

function report(work: string, rates: Rate[], perRequest: number, peerName: string, peerRate: number, least: Least) {
  for (const [index, rate] of rates.entries()) {
    const ratio = (rate.perSecond * perRequest) / peerRate;
    const goal = [least].flat().at(index);
    const verdict = goal === undefined ? "" : target(`at least ${goal}`, ratio >= goal);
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

async function againstEmptyQuery(work: string, scenario: typeof scenarios.check, least: Least) {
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
  const casbin = (...args: string[]) => startNode([...TSX, "bench/peers/casbin.ts", String(seconds), ...args]);
  const peers = await Promise.all([casbin("best"), casbin()]);
  const [best, usual, ...rates] = await inTurns([
    ...peers.map((each) => async () => ({
      perSecond: Number(await (await fetch(urlIn(each))).text()),
      median: 0,
      p99: 0,
    })),
    ...askers.map(({ endpoint, view, questions }) => run(endpoint, scenarios.checkAll(view, questions))),
  ]);
  const work = "checks in `checkAll` of 100, 4 clients";
  report(work, rates, 100, `Casbin at its best (${peers[0].memory().peak} MB)`, best.perSecond, 10);
  report(work, rates, 100, "Casbin with the same roles", usual.perSecond, []);
  await Promise.all(peers.map((each) => each.stop()));
}

async function nestedCounts() {
  const relay = await countingRelay(site.databaseUrl);
  const counted = await site.serve({ DATABASE_URL: relay.url });
  const counts = [];
  for (const { name } of askers) {
    relay.counter.statements = 0;
    const reply = JSON.stringify(await ask(counted.as(name), scenarios.NESTED));
    const nodes = reply.match(/"(name|userName|scopeQualifier)"/g)?.length ?? 0;
    counts.push(`${whole(nodes)} nodes in ${relay.counter.statements} statements`);
  }
  await counted.stop();
  return counts;
}

async function nestedQuery() {
  const counts = await nestedCounts();
  const stock = await site.serve({ ROLEGRAPH_COMPILED_QUERIES: "0" });
  const postGraphile = await startPostGraphile(site.databaseUrl);
  const theirs = { url: urlIn(postGraphile) };
  assert.deepEqual(
    await ask(theirs, NESTED_ON_POSTGRAPHILE),
    withoutConnections(await ask(operator.endpoint, scenarios.NESTED)),
  );
  for (const [index, { name, endpoint, view }] of askers.entries()) {
    const work = `nested query, ${counts[index]}, 4 clients`;
    const scenario = scenarios.nested(view, await ask(endpoint, scenarios.NESTED));
    const [ours, peerRate, stockRate] = await inTurns([
      run(endpoint, scenario),
      run(theirs, { clients: scenario.clients, body: () => bodyOf(NESTED_ON_POSTGRAPHILE) }),
      run(stock.as(name), scenario),
    ]);
    for (const [peerName, { perSecond }] of Object.entries({ PostGraphile: peerRate, "stock executor": stockRate })) {
      const ratio = ours.perSecond / perSecond;
      const verdict = name === "operator" && peerName === "PostGraphile" ? target("at least 1", ratio >= 1) : "";
      row(
        work,
        name,
        whole(ours.perSecond),
        latency(ours),
        `${peerName} ${whole(perSecond)}`,
        ratio.toFixed(2),
        verdict,
      );
    }
  }
  await Promise.all([stock.stop(), postGraphile.stop()]);
}

try {
  console.log(await describeMachine(site));
  heading("Work", "As", "Per second", "Median / p99 ms", "Peer, per second", "Ratio", "Target");
  if (wanted("check")) await againstEmptyQuery("`check`, 32 clients", scenarios.check, 0.9);
  if (wanted("credentials")) await againstOperatorsKey();
  if (wanted("checkAll")) await againstCasbin();
  if (wanted("organizations"))
    await againstEmptyQuery("`User.organizations`, 8 clients", scenarios.organizationsOfUser, [0.3, 0.3]);
  if (wanted("access"))
    await againstEmptyQuery("`Organization.access`, 8 clients", scenarios.accessToOrganization, 0.12);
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
  row("the server's peak memory", `${peak} MB`, target("under 400 MB", peak < 400));
  if (wanted("search")) await search(reseller.endpoint);
  if (wanted("guard")) await guardedRows(server.as("application"), workload, operator.view);
  if (wanted("fairness")) await fairness(operator.endpoint);
  if (wanted("import")) await importAgainstRestore(site, workload, Number(options.rounds));
} finally {
  await Promise.all([server.stop(), peer.stop()]);
  await site.close();
}
