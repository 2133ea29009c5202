import { describe, expect, it } from 'vitest';
import { fullAddress, streetLine } from '../../../shared/ali/address.ts';
import { civic, HOME, tuple } from './documents.ts';
import { recordOf, valuesListed } from './read.ts';

const addressOf = (parts) => recordOf(tuple(civic(parts))).site.address;

const PARTS = {
  country: 'country',
  A1: 'province',
  A2: 'county',
  A3: 'msagCommunity',
  A4: 'district',
  A5: 'neighbourhood',
  PRD: 'prefixDirectional',
  RD: 'streetName',
  STS: 'streetSuffix',
  POD: 'postDirectional',
  RDSEC: 'roadSection',
  RDBR: 'roadBranch',
  RDSUBBR: 'roadSubBranch',
  HNO: 'houseNumber',
  HNS: 'houseNumberSuffix',
  LMK: 'landmark',
  LOC: 'description',
  FLR: 'floor',
  NAM: 'occupant',
  PC: 'postalCode',
  BLD: 'building',
  UNIT: 'unit',
  ROOM: 'room',
  SEAT: 'seat',
  PLC: 'placeType',
  PCN: 'postalCommunity',
  POBOX: 'postOfficeBox',
  ADDCODE: 'additionalCode',
  MP: 'milepost',
  PN: 'pole',
};

describe('a civic address', () => {
  it('has a place for each element', () => {
    expect(addressOf(PARTS)).toEqual(Object.fromEntries(Object.values(PARTS).map((name) => [name, name])));
  });

  it('is written out with its floor, unit and room', () => {
    expect(fullAddress(addressOf({ ...HOME, A4: 'Old\n  Town', FLR: '03', UNIT: '12E4', ROOM: 'B' }))).toBe(
      '012 Érable St, FLOOR 03, UNIT 12E4, ROOM B, Old Town, Sampleton, ON',
    );
  });

  it.each([
    ['7 Elm Ave', { HNO: 7, A6: 'Elm', STS: 'Ave' }],
    ['7 rue de la Gare O', { HNO: 7, STP: 'rue', STPS: 'de la', RD: 'Gare', POD: 'O' }],
    [
      'A 7 Old N Mill Rd Extension',
      { HNP: 'A', HNO: 7, POM: 'Extension', STS: 'Rd', RD: 'Mill', PRD: 'N', PRM: 'Old' },
    ],
  ])('reads as %s', (line, parts) => {
    expect(streetLine(addressOf(parts))).toBe(line);
  });

  it('lists an extension, and an A6 that is not the street', () => {
    const record = recordOf(tuple(civic({ ...HOME, A6: 'Block 9', gate: 'East gate' })));
    expect(record.site.address.streetName).toBe('Érable');
    expect(valuesListed(record)).toEqual(expect.arrayContaining(['Block 9', 'East gate']));
  });

  it('in two languages shows the first and keeps the other', () => {
    const record = recordOf(tuple(civic({ RD: 'Maple' }) + civic({ RD: 'Érable' }, 'fr-CA')));
    expect(record.site.address).toEqual({ streetName: 'Maple' });
    expect(record.otherLocations).toMatchObject([
      { source: 'tuple t fr-CA', location: { address: { streetName: 'Érable' } } },
    ]);
  });
});
