/** The site's own records, as the simulated ALI answers with them. Each answer reads the disk, so a load counts at once. */
import type { AliRecord } from '../../../shared/ali/record.ts';
import type { TrainingCall } from '../../../shared/bridge/vocabulary.ts';
import { causeOf, PlainError } from '../../station/plain-error.ts';
import { type Answering, bareRecord, type CallPlan, lookUp, planCall } from '../calls.ts';
import { Database } from './database.ts';
import { fieldOf, numberOf, TRANSACTION } from './layout.ts';

/** A large prime, so that one caller is not the last one's neighbour and every record still gets its turn. */
const STRIDE = 2_147_483_647;

/** The file has no ESN and no agencies, and none are made up for a real address. */
function listingOf(row: string): AliRecord {
  const text = (field: keyof typeof TRANSACTION): string | undefined =>
    fieldOf(row, TRANSACTION[field]).trim() || undefined;
  const address = {
    houseNumber: text('civicNumber')?.replace(/^0+(?=\d)/, ''),
    houseNumberSuffix: text('civicSuffix'),
    streetName: text('streetName'),
    streetSuffix: text('streetSuffix'),
    postDirectional: text('streetDirection'),
    locationType: text('locationType'),
    locationNumber: text('locationNumber'),
    description: text('information'),
    msagCommunity: text('municipality'),
    msagCommunityCode: text('municipalityCode'),
    postalCommunity: text('extendedMunicipality'),
    province: text('province'),
    postalCode: text('postalCode'),
  };
  return {
    status: { code: 'Ok' },
    service: 'wireline',
    callbackNumber: numberOf(row),
    customerName: text('name'),
    // ClassOfService has three characters on the wire (BID-0013 table 12), as Service Class has here.
    classOfService: text('serviceClass'),
    site: { kind: 'civic', address },
    accessProvider: { id: text('lsp') },
    dataProvider: { id: text('dataLsp') },
    agencies: [],
    otherFields: [],
  };
}

export class SiteRecords {
  readonly #dataDir: string;

  /** For a folder that was named for its records, where a typing slip must not pass for an empty database. */
  static loadedIn(dataDir: string): SiteRecords {
    if (Database.read(dataDir, ({ size }) => size) > 0) return new SiteRecords(dataDir);
    throw new PlainError(
      `There are no records in ${dataDir}. Load some with "ali-console simulate records".`,
    );
  }

  constructor(dataDir: string) {
    this.#dataDir = dataDir;
  }

  /** The made-up town answers for a number that the site has not loaded. */
  lookUp(number: string): AliRecord {
    return this.find(number) ?? lookUp(number);
  }

  find(number: string): AliRecord | undefined {
    return this.#answer((database) => database.find(number), number);
  }

  /** A wireline call comes from one of the site's lines, once it has any. */
  planCall(kind: TrainingCall, answering: Answering): CallPlan {
    return planCall(kind, answering, kind === 'wireline' ? this.#caller(answering.turn) : undefined);
  }

  #caller(turn: number): AliRecord | undefined {
    return this.#answer((database) =>
      database.size === 0 ? undefined : database.at((turn * (STRIDE % database.size)) % database.size),
    );
  }

  /** A database that cannot be read is the ALI's fault, and must not pass for a number that has no record. */
  #answer(pick: (database: Database) => string | undefined, callbackNumber?: string): AliRecord | undefined {
    try {
      const row = Database.read(this.#dataDir, pick);
      return row === undefined ? undefined : listingOf(row);
    } catch (error) {
      return {
        ...bareRecord('Responder', callbackNumber),
        status: { code: 'Responder', message: causeOf(error) },
      };
    }
  }
}
