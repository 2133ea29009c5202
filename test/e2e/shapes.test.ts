import { expect, onTestFinished, test } from 'vitest';
import { LocationServer } from '../../electron/simulator/location-server/location-server.ts';
import { writePresence } from '../../electron/simulator/location-server/presence.ts';
import { phoneSystem } from '../support/phone-system.ts';
import { sampleton } from '../support/sampleton.ts';
import { withBrowser } from '../support/screen.ts';
import { SHAPES } from '../support/shapes.ts';
import { signIn } from '../support/supervisor.ts';

const { openConsole } = withBrowser();

const ADDRESS = {
  houseNumber: '140',
  streetName: 'Maple',
  streetSuffix: 'Street',
  msagCommunity: 'Sampleton',
  floor: '12',
  unit: '1204',
};

/** Half of each shape's width from west to east, in metres, and its words. */
const EXPECTED = {
  point: [undefined, 'Altitude -3.5 m (WGS 84 ellipsoid'],
  sphere: [35, 'Sphere · Altitude 26.3 m ±35 m'],
  ellipse: [
    156,
    'Within 220 m · 95% confidence',
    'Ellipse ±220 m by ±60 m, long axis north-east–south-west (43°)',
  ],
  ellipsoid: [217, 'long axis east–west (100°) · Altitude 26.3 m ±4 m', 'Method: A-GPS'],
  band: [
    520,
    '46.239058',
    'Arc band 400 m to 600 m from the tower, bearings 300° to 60°',
    'None inside the outline',
  ],
  ring: [600, 'in any direction'],
  horseshoe: [150, 'Polygon with 8 corners', 'The coordinates are one point inside it'],
  prism: [
    20,
    'Prism with 4 corners, 3 m high',
    'Caller’s address 140 Maple Street',
    'Floor 12 · Unit 1204 · Room B',
  ],
};

test('each shape is drawn true, wholly in view and in words, and an unreadable one leaves the address', async () => {
  const phone = await phoneSystem();
  const server = new LocationServer();
  await server.start();
  onTestFinished(() => server.close());
  const { screen, clock, workstation } = await openConsole({
    settings: { map: sampleton(), telephony: phone.telephony, held: { hosts: [server.origin] } },
  });
  const presence = (shape, more) =>
    writePresence({ method: 'A-GPS', at: '2026-06-04T19:51:00Z', confidence: 95, shape, ...more });
  let calls = 0;
  async function call(pidfLo, locationUri) {
    if (calls > 0) await phone.end(`c${calls}`);
    calls++;
    await phone.announce({ id: `c${calls}`, number: `90255501${10 + calls}`, pidfLo, locationUri });
  }
  const indoors = { address: ADDRESS, room: 'B' };

  for (const [name, [halfWidth, ...words]] of Object.entries(EXPECTED)) {
    await call(presence(SHAPES[name], name === 'prism' && indoors).xml);
    await screen.shows('Caller', ...words, `902-555-01${10 + calls}`);
    if (halfWidth) {
      await expect
        .poll(async () => Math.abs((await screen.circle())?.metres / halfWidth - 1))
        .toBeLessThan(0.04);
      await expect.poll(async () => (await screen.circle()).inView).toBe(true);
    } else expect(await screen.circle()).toBeUndefined();
    await screen.photograph(`shape-${name}`);
  }
  await screen.isAccessible();

  await call(presence(SHAPES.band, { method: 'Cell' }).xml);
  await screen.shows('Caller', 'Cell tower, not the caller', '46.23456', 'Arc band 400 m');
  await expect.poll(async () => (await screen.circle('tower'))?.inView).toBe(true);
  expect(await screen.circle()).toBeUndefined();
  await screen.photograph('shape-tower');

  await call(presence(SHAPES.circle).xml.replaceAll('gs:Circle', 'gs:Torus'));
  await screen.shows('Caller', 'Shape not readable', 'Torus');
  await screen.photograph('shape-unreadable');
  await call(presence(SHAPES.circle, indoors).xml.replaceAll('gs:Circle', 'gs:Torus'));
  await screen.shows('Caller', '140 Maple Street', 'Room B', 'shape could not be read');
  await screen.photograph('shape-unreadable-address');

  const answers = [SHAPES.ring, SHAPES.ellipsoid];
  await call(
    undefined,
    server.publish(() => presence(answers.shift(), { ...indoors, at: new Date(clock.wall()).toISOString() })),
  );
  await screen.shows('Caller', 'in any direction');
  clock.advance(35_000);
  await screen.button('Rebid').click();
  await screen.shows('Location update', 'Ellipsoid ±220 m by ±60 m', 'Altitude 26.3 m ±4 m');
  await expect.poll(async () => (await screen.circle('preview'))?.inView).toBe(true);
  await screen.photograph('shape-preview');
  await screen.button('Accept').click();
  await screen.page.locator('.uncertainty-trail.not-round').waitFor({ state: 'attached' });

  await phone.end(`c${calls}`);
  await signIn(workstation);
  await screen.page.locator('[data-key="F9"]').click();
  await screen.page
    .locator('.find-results tbody tr', { hasText: `555-01${10 + calls}` })
    .locator('button')
    .click();
  await screen.page.context().addInitScript(() => {
    window.print = () => undefined;
  });
  const opening = screen.page.context().waitForEvent('page');
  await screen.button('Print report').click();
  const paper = await opening;
  const ringsOf = (paths) => paths.map((path) => path.getAttribute('d').split('Z').length - 1);
  await expect.poll(() => paper.locator('path.paper-ring').evaluateAll(ringsOf)).toEqual([2, 1]);
  await screen.photograph('shape-report', paper);
});
