import { describe, expect, it } from 'vitest';
import { collection, feature, HERE, LINE, NOW, POINT, POLYGON, read, refusal, THERE } from './files.ts';

const all = async (kind, geometry, properties) =>
  (await read(kind, collection(feature(geometry, properties)))).features;
const road = async (properties) => (await all('roads', LINE, properties))[0];
const address = async (properties) => (await all('addresses', POINT, properties))[0];

describe('roads', () => {
  const NENA = {
    St_PreDir: 'North',
    St_Name: ' River ',
    St_PosTyp: 'Road',
    St_PosDir: '<Null>',
    LSt_PreDir: 'N',
    LSt_Name: 'RIVER',
    LSt_Type: 'RD',
    RoadClass: 'Secondary',
    FromAddr_L: 1,
    ToAddr_L: '99',
    Parity_L: 'o',
    IncMuni_L: 'Alder',
    PostComm_L: 'Alder',
    MSAGComm_L: 'ALDER BAY',
    FromAddr_R: 98,
    ToAddr_R: 2,
    A3_R: 'Birch',
  };

  it.each([(name) => name, (name) => name.toUpperCase(), (name) => name.toLowerCase()])(
    'are read from NENA’s fields in any case (%#)',
    async (spell) => {
      expect(
        await road(Object.fromEntries(Object.entries(NENA).map(([name, value]) => [spell(name), value]))),
      ).toEqual({
        kind: 'road',
        name: 'North River Road',
        aliases: ['N RIVER RD'],
        roadClass: 'arterial',
        path: [...HERE, ...THERE],
        left: { from: 1, to: 99, parity: 'odd', communities: ['Alder', 'ALDER BAY'] },
        right: { from: 98, to: 2, parity: 'even', communities: ['Birch'] },
      });
    },
  );

  it.each([{ FromAddr_L: 0, ToAddr_L: 0 }, { ToAddr_L: null }, { Parity_L: 'Z' }, { AdNumPre_L: 'N' }])(
    'have no range with %o',
    async (change) => {
      expect(await road({ ...NENA, ...change })).toMatchObject({ left: undefined, right: { from: 98 } });
    },
  );

  it('keep their ranges only if their pieces join up', async () => {
    const pieces = (start) => ({
      type: 'MultiLineString',
      coordinates: [
        [HERE, THERE],
        [start, [-63, 46]],
      ],
    });
    expect(await all('roads', pieces(THERE), NENA)).toMatchObject([
      { path: [...HERE, ...THERE, -63, 46], left: { to: 99 } },
    ]);
    expect((await all('roads', pieces(HERE), NENA)).map(({ left }) => left)).toEqual([undefined, undefined]);
  });

  it.each([
    [
      { St_PreTyp: 'rue', St_PreSep: "de l'", St_Name: 'Église', St_PosDir: 'Ouest' },
      { name: "rue de l'Église Ouest" },
    ],
    [
      { name: 'Elm Street', 'name:fr': 'rue Elm', ref: '2', highway: 'trunk' },
      { aliases: ['rue Elm'], roadClass: 'highway' },
    ],
    [{ tags: { ref: '2', highway: 'trunk_link' } }, { name: 'Route 2', roadClass: 'arterial' }],
    [
      { name: ['Elm', 'Oak'], highway: ['service', 'path'] },
      { name: 'Elm', aliases: ['Oak'], roadClass: 'service' },
    ],
    [{ name: `["Queen's Way", 'Oak']` }, { name: "Queen's Way", aliases: ['Oak'], roadClass: 'local' }],
    [{ highway: 'footway' }, { name: undefined, roadClass: 'trail' }],
  ])('are named and classed from %j', async (properties, expected) => {
    expect(await road(properties)).toMatchObject(expected);
  });

  it('leave out one that is only proposed', async () => {
    expect(await road({ name: 'Elm', highway: 'proposed' })).toBeUndefined();
  });
});

describe('addresses', () => {
  it.each([
    [{ Add_Number: 12, AddNum_Suf: 'A' }, { number: '12A' }],
    [{ Add_Number: 142, AddNum_Suf: '1/2' }, { number: '142 1/2' }],
    [{ Add_Number: 0, AddNum_Cmp: 'N6W2' }, { number: 'N6W2' }],
    [
      { Add_Number: 1, Unit: '4', LandmkName: 'Arena', Inc_Muni: 'Alder' },
      { unit: '4', landmark: 'Arena', communities: ['Alder'] },
    ],
    [
      { Add_Number: 1, Name: 'An owner', LSt_Name: 'ELM', LSt_Typ: 'ST' },
      { landmark: undefined, aliases: ['ELM ST'] },
    ],
  ])('are read from %j', async (properties, expected) => {
    expect(await address({ St_Name: 'Elm', ...properties })).toMatchObject({ street: 'Elm', ...expected });
  });

  it('are taken from the middle of a building, one for each of its numbers', async () => {
    const middle = {
      longitude: expect.closeTo(-63.15, 8),
      latitude: expect.closeTo(46.25, 8),
      landmark: 'Arena',
    };
    expect(
      await all('addresses', POLYGON, { 'addr:housenumber': '7;9', 'addr:street': 'Elm', name: 'Arena' }),
    ).toMatchObject([
      { number: '7', ...middle },
      { number: '9', ...middle },
    ]);
  });
});

describe('zones', () => {
  const zone = (DsplayName, service) =>
    feature(POLYGON, { DsplayName, ServiceURN: `urn:emergency:service:responder.${service}` });

  it('are only those of the layer’s service', async () => {
    const file = collection(zone('Alder Police', 'police'), zone('Alder Fire', 'fire'));
    expect(await read('fire', file)).toMatchObject({ features: [{ name: 'Alder Fire' }], problems: [] });
    expect(await refusal('ems', file)).toBe(
      'wrong-schema: ServiceURN urn:emergency:service:responder.police',
    );
  });
});

describe('a feature’s dates', () => {
  it.each([
    [{ Expire: '2026-06-15T08:00:00-03:00' }, 0],
    [{ Expire: '2026-06-15T09:00:00-03:30' }, 1],
    [{ Expire: '2026/06/14 00:00:00+00' }, 0],
    [{ Expire: '20260614' }, 0],
    [{ Expire: '20260615' }, 1],
    [{ Expire: NOW - 1 }, 0],
    [{ Expire: '1899-12-30T00:00:00Z' }, 1],
    [{ Expire: '01/02/2026' }, 1],
    [{ Effective: '2026-06-16' }, 0],
    [{ Effective: '2026-06-15' }, 1],
  ])('%j leave %i on the map', async (dates, count) => {
    expect(await all('roads', LINE, { St_Name: 'Elm', ...dates })).toHaveLength(count);
  });
});
