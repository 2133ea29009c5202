import { expect, onTestFinished, test } from 'vitest';
import { metresBetween } from '../../../../electron/simulator/handset.ts';
import { SimulatedNetwork } from '../../../../electron/simulator/network.ts';
import { Caller } from '../../../../electron/simulator/scenario/caller.ts';
import { playScenario } from '../../../../electron/simulator/scenario/play-scenario.ts';
import { parseScenario } from '../../../../electron/simulator/scenario/read-scenario.ts';
import { scenarioSchema } from '../../../../electron/simulator/scenario/schema.ts';
import { SHIPPED } from '../../../../electron/simulator/scenario/shelf.ts';
import { loadXmlChecker } from '../../../../electron/station/xml-checker.ts';
import { isLive } from '../../../../shared/calls/call.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { EXAMPLE } from '../../../support/trainer-guide.ts';
import { startWorkstation } from '../../../support/workstation.ts';

const checker = await loadXmlChecker();
const until = (read) => expect.poll(read, { interval: 2 });
const written = ({ caller, ...rest }) =>
  scenarioSchema.parse({ version: 1, title: 'A', caller: { at: 'Town Hall', ...caller }, ...rest });

async function play(scenario) {
  const desk = await startWorkstation();
  const { clock, port } = desk;
  const network = new SimulatedNetwork({ host: '127.0.0.1', port, clock, checker, missedLimit: 360 });
  onTestFinished(() => network.close());
  await network.start();
  const said = [];
  const say = ({ en }) => said.push(en);
  const playing = playScenario(scenario, { network, clock, position: '17', turn: 1, say });
  await until(desk.onScreen).toBeDefined();
  const results = () => desk.onScreen().reports.flatMap(({ record }) => record.phase2 ?? []);
  const live = () => desk.view().calls.filter(isLive);
  return { desk, clock, network, said, playing, results, live };
}

test("the guide's example plays to its end against a station", async () => {
  const { desk, clock, network, said, playing, results, live } = await play(
    parseScenario(Buffer.from(EXAMPLE), 'a'),
  );
  const accepted = [];
  network.observe(({ verdict }) => verdict === 'accepted' && accepted.push(verdict));
  expect(said).toEqual([]);
  clock.advance(4000);
  await until(results).toHaveLength(1);
  for (const count of [1, 2]) {
    expect(said).toHaveLength(count);
    clock.advance(35_000);
    expect(await desk.request({ type: 'rebid', call: desk.onScreen().key })).toMatchObject({ ok: true });
    await until(() => accepted).toHaveLength(count);
    clock.advance(3000);
    await until(results).toHaveLength(count + 1);
  }
  expect(results()).toMatchObject([{ kind: 'fix' }, { kind: 'fix' }, { kind: 'error', code: '6' }]);
  clock.advance(20_000);
  await playing.ended;
  await until(live).toEqual([]);
});

test.each([...SHIPPED])('%s plays to its end for a trainee who rebids', async (_, scenario) => {
  const { desk, clock, network, said, playing, results, live } = await play(scenario);
  const accepted = [];
  network.observe(({ verdict }) => verdict === 'accepted' && accepted.push(verdict));
  clock.advance(4000);
  await until(results).toHaveLength(1);
  const answers = scenario.steps.filter(({ after }) => after === 'answer').length;
  const delay = scenario.steps.find((step) => step.do === 'delay')?.seconds ?? 3;
  for (let count = 1; count <= answers; count++) {
    clock.advance(35_000);
    expect(await desk.request({ type: 'rebid', call: desk.onScreen().key })).toMatchObject({ ok: true });
    await until(() => accepted).toHaveLength(count);
    clock.advance(delay * 1000);
    await until(() => desk.onScreen().reports.filter((each) => each.answers)).toHaveLength(count);
  }
  for (const { wait } of scenario.steps.slice(scenario.steps.findLastIndex(({ after }) => after))) {
    clock.advance((wait ?? 0) * 1000);
    if (said.at(-1)?.includes('links are back')) await until(() => network.isLinked).toBe(true);
  }
  await playing.ended;
  await until(live).toEqual([]);
  expect(said).toEqual(scenario.steps.flatMap(({ text }) => text?.en ?? []));
});

test('stopping with both links cut restores them, and the station hears the hang-up', async () => {
  const { clock, network, playing, live } = await play(written({ steps: [{ wait: 1, do: 'drop-link' }] }));
  clock.advance(1000);
  expect(network.isLinked).toBe(false);
  playing.stop();
  await playing.ended;
  await until(live).toEqual([]);
});

test('a call that is transferred to a colleague and hung up is left live nowhere', async () => {
  const steps = [
    { wait: 5, do: 'transfer', position: 2 },
    { wait: 5, do: 'hang-up' },
  ];
  const { desk, clock, live } = await play(written({ steps }));
  clock.advance(5000);
  await until(() => desk.view().calls.map(({ position }) => position)).toContain('2');
  clock.advance(5000);
  await until(live).toEqual([]);
});

test('an ESRD that the ALI does not know brings no tower', async () => {
  const { desk } = await play(written({ caller: { esrdKnown: false } }));
  const [{ record }] = desk.onScreen().reports;
  expect([record.status.code, record.site]).toEqual(['NotFound', undefined]);
});

test('a caller keeps to the speed, stops at the end, and is inside every fix', () => {
  const clock = new ManualClock();
  const start = { latitude: 46, longitude: -63 };
  const end = { latitude: 46.01, longitude: -63 };
  const caller = new Caller(written({ caller: { at: '46, -63' } }), clock);
  caller.travel([end], 36);
  clock.advance(10_000);
  expect(metresBetween(start, caller.place)).toBeCloseTo(100);
  clock.advance(600_000);
  caller.indoors = true;
  const { centre, radius } = caller.locate().shape;
  expect(caller.place).toEqual(end);
  expect(radius).toBeGreaterThanOrEqual(90);
  expect(metresBetween(centre, end)).toBeLessThan(radius);
});

test('one seed always gives the same fixes, and another gives others', () => {
  const fixes = (seed) => {
    const caller = new Caller({ ...SHIPPED.get('walk-indoors'), seed }, new ManualClock());
    return [caller.locate(), caller.locate()];
  };
  expect(fixes(0)).toEqual(fixes(0));
  expect(fixes(0)).not.toEqual(fixes(1));
});
