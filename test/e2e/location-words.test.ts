import { expect, test } from 'vitest';
import { fix, locationError, phase1, transferred, wireline } from '../support/messages.ts';
import { fixAt, sampleton } from '../support/sampleton.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

test('a fix gets its road, corner, addresses, zones and movement, and a preview changes none of them', async () => {
  const { ali, clock, screen } = await openConsole({ settings: { map: sampleton() } });
  const call = phase1();
  await ali.push(fix(call, { fixedAt: '2026-06-04T19:50:00Z' }));
  const words = [
    'Estimates from the map Road Maple Street North 30 m north',
    'Quarry Road 85 m east',
    'Address 140 Maple Street North 50 m north 2 of 3 142 Maple Street North 85 m north-west',
    'Map zone: Sampleton Police',
    'Outline crosses into Quarry Hill Fire',
    'Map differs: Harbour Paramedics',
  ];
  await screen.shows('Caller', ...words);
  const corner = screen.region('Caller').getByTitle('Maple Street North & Quarry Road');
  const cutPieces = await corner.evaluate((name) => {
    name.style.width = '9rem';
    const cut = [...name.children].filter((piece) => piece.scrollWidth > piece.clientWidth);
    name.style.width = '';
    return cut.map((piece) => piece.textContent);
  });
  expect(cutPieces).toEqual(['Maple Street', 'Quarry Road']);
  clock.advance(35_000);
  await screen.button('Rebid').click();
  await ali.answer(
    await ali.nextRequest(),
    fix(call, { ...fixAt(800, 0, 60), fixedAt: '2026-06-04T19:50:40Z' }),
  );
  await screen.shows('Location update', '800 m east', 'Heading 90° · about 72 km/h');
  await screen.shows('Caller', ...words);
  await screen.photograph('words-preview');
  await screen.page.keyboard.press('Alt+N');
  await screen.shows('Caller', 'nearest first', '3 144 Maple Street North 130 m');
  await screen.isAccessible();
  await screen.photograph('words-nearby');
  await screen.page.keyboard.press('Alt+N');
  await screen.page.keyboard.press('Alt+A');
  await screen.shows(
    'Caller',
    'Moved 800 m east · Heading 90° · about 72 km/h',
    'Map differs: Quarry Hill Fire',
  );
  await screen.lacks('Caller', '140 Maple');
  clock.advance(35_000);
  await screen.button('Rebid').click();
  await ali.answer(await ali.nextRequest(), fix(call, fixAt(850, 0, 60)));
  await screen.shows('Location update', '50 m east', 'No clear movement');
});

test('an address is said to be matched or not, and a tower gets no estimates', async () => {
  const { ali, screen } = await openConsole({ settings: { map: sampleton() } });
  await ali.push(wireline());
  await screen.shows('Caller', 'Exact match to an address point', 'Quarry Road', 'Map zone: Sampleton Fire');
  await screen.photograph('words-matched');
  expect(await screen.text('Caller')).toMatch(/ 46\.\d{5}, -63\.\d{5} /);
  await ali.push(wireline({ postDirectional: 'S' }));
  await screen.shows('Caller', 'No match on the map');
  await screen.lacks('Caller', 'Quarry Road', 'Map zone');
  await ali.push(phase1({ ...fixAt(0, 0, 0) }));
  await screen.shows('Caller', 'Not located yet');
  await screen.lacks('Caller', 'Estimates', 'Map zone');
});

test('a copy that fails says so, and offers the text of the location now in force', async () => {
  const beforeLoad = () => {
    navigator.clipboard.writeText = () => Promise.reject(new DOMException('Refused', 'NotAllowedError'));
  };
  const { ali, screen } = await openConsole({ beforeLoad });
  const call = phase1();
  await ali.push(call);
  await screen.button('Copy').click();
  await screen.shows('Caller', 'Not copied');
  await screen.lacks('Caller', 'Summary copied');
  await ali.push(fix(call));
  await expect.poll(() => screen.field('Summary').inputValue()).toContain('46.23456, -63.12789');
  await screen.photograph('copy-failed');
});

test('in French under the training banner, no field moves and nothing scrolls at 1366x768', async () => {
  const { ali, screen } = await openConsole({
    settings: { map: sampleton(), language: 'fr', mode: 'training' },
  });
  const caller = screen.region('Appelant');
  const top = async (label) => Math.round((await caller.getByText(label, { exact: true }).boundingBox()).y);
  const fieldTops = async () => `${await top('Numéro de rappel')} ${await top('Ambulance')}`;
  const places = new Set();
  const calls = [
    [wireline({ errorFlag: 'Y' }), 'Point d’adresse exact'],
    [wireline({ houseNumber: '7' }), 'Aucune correspondance'],
    [phase1(fixAt(500, 0, 0)), 'Pas encore localisé'],
    [locationError(), 'Aucun repère'],
    [fix(phase1(), fixAt(2900, 0, 900)), 'Hors de la carte'],
    [transferred(fix(phase1(), { fixedAt: '2026-06-04T19:50:42Z' })), 'Repère de 19:50:42'],
  ];
  for (const [index, [call, words]] of calls.entries()) {
    await ali.push(call, { number: `902555015${index}`, callId: `call${index}` });
    await screen.shows(caller, `902-555-015${index}`, words);
    await expect.poll(() => screen.text(caller)).not.toContain('chargement');
    await screen.page.keyboard.press('Alt+G');
    places.add(await fieldTops());
    await screen.photograph(`words-french-${index}`);
    expect
      .soft(await caller.evaluate((e) => [e.scrollHeight - e.clientHeight, e.scrollWidth - e.clientWidth]))
      .toEqual([0, 0]);
  }
  // The fullest that the top half gets: a tower with coordinates, then a fix with every estimate.
  const fullest = phase1(fixAt(500, 0, 0));
  await ali.push(fullest);
  await ali.push(fix(fullest));
  await screen.shows(caller, '902-555-0163', '2 sur 3');
  places.add(await fieldTops());
  expect([...places]).toHaveLength(1);
});
