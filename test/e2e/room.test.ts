import { expect, it } from 'vitest';
import { ROOM_SILENCE } from '../../shared/centre/room.ts';
import ANNOUNCEMENT from '../fixtures/centre-room-v1/announcement.json' with { type: 'json' };
import { centreForTest, joinWorkstation, untilJoined } from '../support/joined.ts';
import { phase1, wireline } from '../support/messages.ts';
import { sampleton } from '../support/sampleton.ts';
import { withBrowser } from '../support/screen.ts';
import { signIn } from '../support/supervisor.ts';

const { openConsole } = withBrowser();

it("shows a supervisor each position's call and trouble, in a list and on a map, gives way to a call, and shows nothing once alone", async () => {
  const centre = await centreForTest();
  const {
    workstation,
    ali: ownAli,
    screen,
  } = await openConsole({
    settings: { psap: centre.psap('desk-17'), map: sampleton() },
  });
  const { page } = screen;
  await untilJoined(workstation);
  await screen.shows(page.getByRole('banner'), 'Centre joined');
  await signIn(workstation);
  await page.keyboard.press('Alt+F9');
  await page.getByRole('tab', { name: 'Room' }).click();
  const row = (member) => page.getByRole('row').filter({ hasText: member });
  const MAP = 'Map of the room’s calls';
  await screen.shows(row('desk-17'), 'desk-17');

  const ali = await (await joinWorkstation(centre, 'desk-19')).dial();
  await ali.push(phase1({ position: '19' }));
  await screen.shows(
    row('desk-19'),
    '902-555-0163',
    'Cell tower, not the caller 60 SUMMIT RD',
    '1 of 2 ALIs up',
  );
  await screen.shows(MAP, 'not on the map: 19');
  await ali.push(wireline({ position: '19' }));
  await screen.shows(row('desk-19'), '902-555-0142', '142 MAPLE ST N', 'Other calls: 1');

  const { nats } = await centre.connect('desk-18');
  const announce = (changes) =>
    nats.publish('ali.room.desk-18', JSON.stringify({ ...ANNOUNCEMENT, ...changes }));
  const labels = () => screen.region(MAP).locator('.leaflet-tooltip').allInnerTexts();
  const shape = { kind: 'circle', centre: { latitude: 90, longitude: 180 }, radius: 20_000_000 };
  const where = { kind: 'tower', address: { streetName: '<img src=x>'.repeat(30) }, shape };
  announce({ position: '<i>18</i>', release: 'x'.repeat(300), call: { ...ANNOUNCEMENT.call, where } });
  await screen.shows(row('desk-18'), '<i>18</i>', 'not the caller <img src=x>');
  await expect.poll(labels).toContain('<i>18</i> · tower');
  expect(await page.locator('.room-rows').evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);

  announce({ alarms: ['disk-low', '<b>new</b>'], behind: 4100 });
  await screen.shows(row('desk-18'), '46.23456', 'Within 60 m · 20 s ago', '42 s · Rebid in 15 s', 'Differs');
  await screen.shows(row('desk-18'), 'Disk nearly full', 'Alarm: <b>new</b>', 'Journal behind: 4,100');
  await row('desk-18').getByRole('button').click();
  await expect.poll(async () => (await labels()).sort()).toEqual(['18', '19']);
  const circle = screen.region(MAP).locator('.uncertainty-current');
  await expect.poll(async () => (await circle.boundingBox()).width).toBeGreaterThan(300);
  await screen.isAccessible();

  workstation.clock.advance(ROOM_SILENCE + 1000);
  await screen.shows(row('desk-18'), 'Silent for 8 s', 'Stale: not updating', '46.23456');
  await screen.lacks(row('desk-18'), 'Rebid', 'ALIs up');
  await screen.shows(MAP, '18 · stale');
  expect(await circle.count()).toBe(0);
  await screen.photograph('room');

  await ownAli.push(wireline({ number: '9025550145' }));
  await screen.shows('Caller', '902-555-0145');
  expect(await screen.region(MAP).count()).toBe(0);
  await page.keyboard.press('Alt+F9');
  await screen.shows(row('desk-17'), '902-555-0145');

  await centre.kill();
  const panel = page.getByRole('tabpanel', { name: 'Room' });
  await screen.shows(panel, 'Working alone, so the room cannot be shown');
  await screen.lacks(panel, '902-555');
});
