import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadRecords } from '../../../../electron/simulator/records/load.ts';
import { SiteRecords } from '../../../../electron/simulator/records/site-records.ts';
import { writeCustomerFile } from '../../../support/customer-records.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

/** A data folder to send files to. Each answer comes with its Error Return file, cut at the columns of section 5.8. */
export function site() {
  const dataDir = scratchFolder();
  const records = new SiteRecords(dataDir);
  async function send(name, content, out = join(dataDir, 'out')) {
    const file = writeCustomerFile(dataDir, name, content);
    const loaded = await loadRecords({ file, dataDir, out, clock: new ManualClock() });
    const lines = readFileSync(loaded.errorReturn, 'latin1').split('\r').slice(0, -1);
    const says = lines.slice(1, -1).map((line) => line.slice(228, 288).trim());
    return { ...loaded, lines, says, head: [lines[0].slice(44, 65).trim(), lines[0].slice(65, 78).trim()] };
  }
  const street = (number = '9025550120') => records.lookUp(number).site?.address.streetName;
  return { dataDir, records, send, street };
}
