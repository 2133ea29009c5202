import { expect, test } from 'vitest';
import {
  aniFailure,
  anonymous,
  fix,
  locationError,
  notFound,
  phase1,
  transferred,
  wireline,
} from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

test('a wireline call shows its address, number, agencies, ESN and carrier', async () => {
  const { ali, screen } = await openConsole();
  await screen.shows('Caller', 'No call');
  await screen.photograph('idle');
  await ali.push(wireline());
  await screen.shows(
    'Caller',
    '142 MAPLE ST N',
    'FLOOR 3',
    'SAMPLETON, PE, C0A1Z0',
    'REAR ENTRANCE',
    '902-555-0142',
  );
  await screen.shows('Caller', 'SAMPLE & FRÈRES', 'Business', '00417', 'SAMPLE TELECOM');
  await screen.shows(
    'Caller',
    'SAMPLETON POLICE 902-555-0111',
    'COUNTY AMBULANCE 902-555-0113',
    '800-555-0114',
  );
  await screen.lacks('Caller', 'N/A', '000-000', 'tower', 'Suspect', 'Cannot be called back');
  await screen.rebidIs('grey', 'Only for wireless calls');
  await screen.shows('Map', 'Nothing to plot: this address came without coordinates');
  await screen.photograph('wireline');
});

test('directions are spelled out, French ones too, and a suspect address is flagged', async () => {
  const { ali, screen } = await openConsole();
  for (const [postDirectional, words] of [
    ['S', 'south'],
    ['O', 'west'],
    ['SO', 'south-west'],
  ]) {
    await ali.push(wireline({ postDirectional }));
    await screen.shows('Caller', `MAPLE ST ${postDirectional} ${words} `);
  }
  await ali.push(wireline({ postDirectional: 'NO', errorFlag: 'Y' }));
  await screen.shows('Caller', 'MAPLE ST NO north-west', 'Suspect address');
  await screen.photograph('suspect');
});

test('a tower is labelled as one and never gets the headline, before or after the fix', async () => {
  const { ali, screen } = await openConsole();
  const call = phase1({ latitude: '46.23501', longitude: '-63.12602', uncertainty: '0' });
  await ali.push(call);
  await screen.shows('Caller', 'Not located yet', 'Cell tower, not the caller 60 SUMMIT RD');
  await screen.shows('Map', 'Cell tower, not the caller');
  await screen.rebidIs('grey', 'Waiting for Phase II');
  expect(await screen.circle()).toBeUndefined();
  await screen.photograph('phase-1');
  await ali.push(fix(call));
  await screen.shows('Caller', 'decimal degrees 46.23456, -63.12789', 'Within 180 m', '90% confidence');
  await screen.shows('Caller', 'Cell tower, not the caller 60 SUMMIT RD');
  await screen.photograph('phase-2');
});

test('a Phase II error says what to do, and an unknown code keeps its text', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(locationError());
  await screen.shows('Caller', 'No location fix', 'could not place the handset', 'Code 6', 'Cell tower');
  await screen.shows('Map', 'could not locate the caller');
  await screen.photograph('phase-2-error');
  await ali.push(locationError(phase1(), { resultCode: '577', resultMessage: 'VENDOR FAULT' }));
  await screen.shows('Caller', 'Ask where the caller is', 'Code 577 · VENDOR FAULT');
});

test('a transferred call names the centre that it came from', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(transferred());
  await screen.shows('Caller', '46.23456', 'Transferred from NORTH COUNTY PSAP', '1 min 32 s');
  await screen.photograph('transferred');
});

test('calls with no record say why, and whether they can be called back', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(aniFailure());
  await screen.shows('Caller', 'ANI failure', 'Cannot be called back', '902-911-0123');
  await screen.photograph('ani-failure');
  await ali.push(anonymous());
  await screen.shows('Caller', 'Anonymous call', 'Cannot be called back');
  await screen.photograph('anonymous');
  await ali.push(phase1({ number: '9115550123' }));
  await screen.shows('Caller', 'The handset has no service', 'Cannot be called back');
  await ali.push(notFound());
  await screen.shows('Caller', 'No record found', '902-555-0177');
  await screen.lacks('Caller', 'Cannot be called back');
  await screen.photograph('not-found');
});

test('All fields lists identifiers as received, unknown elements and why a message was flagged', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(
    wireline({ trunk: '12E4', updatedAt: 'last spring', extraXml: '<ali:Gate>CODE 0071</ali:Gate>' }),
  );
  await screen.shows('Caller', 'MAPLE');
  await screen.button('All fields').click();
  await screen.shows('Caller', 'PSAP ID 0012', 'Trunk 12E4', '02902555014200120017', 'Gate CODE 0071');
  await screen.shows('Caller', 'message was not valid', 'Problems in the message', 'Locations received');
  await screen.photograph('all-fields');
});

test('markup and placeholders in a record stay text', async () => {
  const { ali, screen } = await openConsole();
  const markup = '<img src=x onerror=alert(1)>';
  await ali.push(
    transferred(fix(), {
      customerName: markup,
      streetName: markup,
      transferredFrom: '<b>{{name}} $t(app.name)</b>',
    }),
  );
  await screen.shows('Caller', `Name ${markup}`, `60 ${markup} RD`, 'from <b>{{name}} $t(app.name)</b>');
  await screen.button('Recent calls').click();
  await screen.shows('Recent calls', '46.23456');
  expect(await screen.page.locator('img, b').count()).toBe(0);
});

test('fields keep their places from call to call, and nothing needs scrolling at 1366x768', async () => {
  const { ali, screen } = await openConsole();
  const places = new Set();
  const calls = [
    wireline({ errorFlag: 'Y' }),
    phase1(),
    transferred(),
    locationError(),
    aniFailure(),
    notFound(),
  ];
  for (const [index, call] of calls.entries()) {
    await ali.push(call, { number: `902555015${index}`, callId: `call${index}` });
    await screen.shows('Caller', `902-555-015${index}`);
    const caller = screen.region('Caller');
    const top = async (label) => Math.round((await caller.getByText(label, { exact: true }).boundingBox()).y);
    places.add(`${await top('Callback number')} ${await top('Police')}`);
    for (const box of [caller, screen.page.locator('html')]) {
      expect(
        await box.evaluate((e) => [e.scrollHeight - e.clientHeight, e.scrollWidth - e.clientWidth]),
      ).toEqual([0, 0]);
    }
  }
  expect([...places]).toHaveLength(1);
});
