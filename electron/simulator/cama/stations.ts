/** Where each PBX station is: in the site's own records, or else in the training town, where all are made up. */
import type { AliRecord } from '../../../shared/ali/record.ts';
import { TRAINING_LINES } from '../../../shared/bridge/vocabulary.ts';
import { bareRecord, listing, lookUp } from '../calls.ts';
import type { AliDatabase } from '../network.ts';
import { premises } from '../places.ts';
import { SiteRecords } from '../records/site-records.ts';
import { SITES, type Site } from '../town/addresses.ts';

type Station = readonly [number: string, customerName: string, site: Site, floor: number, room: string];

const STATIONS: readonly Station[] = [
  [TRAINING_LINES.bakery, 'IMAGINARY BAKERY', SITES.bakery, 2, '204'],
  ['9025550130', 'PLACEBO GENERAL HOSPITAL', SITES.hospital, 1, '110'],
  ['9025550131', 'PLACEBO GENERAL HOSPITAL', SITES.hospital, 4, '412'],
  ['9025550132', 'TOWN HALL', SITES.hall, 3, '301'],
  // An off-premises extension of the town hall's PBX, which is what the service is for (section 1.3).
  ['9025550133', 'TOWN HALL', SITES.arena, 1, '12'],
];

/** Bell's record has one LocationType (BID-0013 table 12), so the room goes in the description. */
function lookUpStation(number: string): AliRecord {
  const station = STATIONS.find(([own]) => own === number);
  if (!station) return lookUp(number);
  const [, customerName, site, floor, room] = station;
  const inside = { locationType: 'FLOOR', locationNumber: String(floor), description: `ROOM ${room}` };
  return listing({ number, customerName, classOfService: 'PBX', ...premises(site, inside) });
}

/** A number that the site's records lack is not found. It never borrows an address from the town. */
export function stationDatabase(dataDir: string | undefined): AliDatabase {
  if (dataDir === undefined) return { lookUp: lookUpStation };
  const records = SiteRecords.loadedIn(dataDir);
  return { lookUp: (number) => records.find(number) ?? bareRecord('NotFound', number) };
}
