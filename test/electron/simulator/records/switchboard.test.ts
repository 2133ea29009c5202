import { expect, test } from 'vitest';
import { SiteRecords } from '../../../../electron/simulator/records/site-records.ts';
import { Switchboard } from '../../../../electron/simulator/switchboard.ts';
import { transaction } from '../../../support/customer-records.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { site } from './site.ts';

test('typed wireline calls come from each loaded line in turn, and a folder with none is refused', async () => {
  const { send, dataDir } = site();
  expect(() => SiteRecords.loadedIn(dataDir)).toThrow('no records');
  const numbers = ['6135550120', '6135550121', '6135550122'];
  await send(
    'PT00001I',
    numbers.map((number) => transaction({ number })),
  );
  const callers = [];
  const network = {
    isLinked: true,
    liveCalls: [],
    place: ({ record }) => callers.push(record.callbackNumber),
  };
  const switchboard = new Switchboard(network, new ManualClock(), '1', SiteRecords.loadedIn(dataDir));
  for (const _ of numbers) switchboard.obey('wireline');
  expect(callers.sort()).toEqual(numbers);
});
