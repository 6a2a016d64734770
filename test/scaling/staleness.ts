import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, test } from "@jest/globals";
import { applicationOf } from "../products/product.js";
import { IdentityProvider } from "../support/identity-provider.js";
import { World } from "../support/world.js";
import { ENDINGS } from "./endings.js";
import { DIRECTORY, Scene, type Site } from "./scene.js";

type Environment = Record<string, string>;

export async function startSite(environment: Environment): Promise<Site> {
  const provider = await IdentityProvider.start();
  const world = await World.start(DIRECTORY, { ...environment, ...provider.environment });
  const instances = [world, await world.secondInstance({ ...environment, ...provider.environment })];
  return { instances, provider, application: (await applicationOf(world)).secret! };
}

/** What both instances say, by every way of asking. */
async function answersIn(scene: Scene) {
  const asked = scene.site.instances.map(async (instance, nth) => {
    const [subject, ...callers] = await Promise.all([
      scene.asSubject(instance),
      ...Object.entries(scene.callers).map(async ([way, credential]) => ({
        [way]: await scene.asCaller(instance, credential),
      })),
    ]);
    return [subject, ...callers].flatMap((answers) =>
      Object.entries(answers).map(([way, allowed]) => ({
        instance: nth,
        way,
        isSubject: answers === subject,
        allowed,
      })),
    );
  });
  return (await Promise.all(asked)).flat();
}

function expectAll(
  when: string,
  answers: Awaited<ReturnType<typeof answersIn>>,
  asCaller: boolean,
  asSubject = asCaller,
) {
  const wrong = answers.filter(({ isSubject, allowed }) =>
    allowed.some((each) => each !== (isSubject ? asSubject : asCaller)),
  );
  expect({ when, wrong }).toEqual({ when, wrong: [] });
}

export async function expectAccess(when: string, scene: Scene, asCaller: boolean, asSubject = asCaller) {
  expectAll(when, await answersIn(scene), asCaller, asSubject);
}

/** Keeps asking the very thing that changes, so that a read begun before the write is in flight when it returns. */
async function underLoad(scene: Scene, work: () => Promise<unknown>) {
  let isOver = false;
  const load = scene.site.instances.map(async (instance) => {
    const callers = Object.values(scene.callers);
    for (let nth = 0; !isOver; nth++) await scene.asCaller(instance, callers[nth % callers.length]);
  });
  await Promise.all([work().finally(() => (isOver = true)), ...load]);
}

/** Sets an end, has the access seen before it, and waits until the database's clock has passed it. Nothing is written then. */
async function runOut(scene: Scene, expire: (time: string) => Promise<unknown>) {
  const msUntil = async (time: string) =>
    Number(
      (await scene.sql("SELECT extract(epoch FROM $1::timestamptz - clock_timestamp()) * 1000 AS ms", time))[0].ms,
    );
  // A slow machine may miss the end, and then takes a later one.
  for (let ms = 150; ; ms *= 2) {
    const [{ time }] = await scene.sql("SELECT (now() + $1 * interval '1 ms')::timestamptz(3)::text AS time", ms);
    await expire(time as string);
    const answers = await answersIn(scene);
    let left = await msUntil(time as string);
    if (left <= 0) continue;
    expectAll("before the end", answers, true);
    for (; left > 0; left = await msUntil(time as string)) await sleep(left);
    return;
  }
}

/**
 * A test for each way in which access ends. They run one at a time, so that no other write can make an instance forget
 * what it should have forgotten for this one.
 */
export function testEveryEnding(environmentOf: () => Promise<Environment>) {
  let site: Site;
  beforeAll(async () => void (site = await startSite(await environmentOf())));

  const cases = Object.keys(ENDINGS).map((name, nth) => [name, nth % 2] as const);
  test.each(cases)("under load, the very next request on either instance sees %s", async (name, writer) => {
    const scene = new Scene(site, site.instances[writer]);
    await expectAccess("while unknown", scene, false);
    await scene.build();
    const course = await ENDINGS[name](scene);
    if (course.onlyInSpace) scene.targets = [{ spaceId: scene.space }];
    const staysAllowed = course.ofCredential === true;

    if (course.give) await expectAccess("before it is given", scene, false, staysAllowed);
    await underLoad(scene, async () => {
      await course.give?.();
      await expectAccess("once it is given", scene, true);
      await ("end" in course ? course.end() : runOut(scene, course.expire));
      await expectAccess("once it has ended", scene, false, staysAllowed);
    });
  });
}
