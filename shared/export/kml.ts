/** KML 2.2. A caller's position is a point inside the outline of its shape. A tower or an error has no geometry. */

import { formatNumber } from '../ali/telephone.ts';
import type { Language } from '../bridge/vocabulary.ts';
import { wasAdopted } from '../calls/call.ts';
import { element, type Markup } from '../xml/write.ts';
import { type ExportedLocation, LOCATIONS } from './locations.ts';
import { type Position, ringsOf } from './outline.ts';
import { cellsOf, type Writer } from './table.ts';

const WORDS = {
  en: {
    title: 'Locations',
    training: 'TRAINING',
    simulated: 'SIMULATED',
    lookup: 'Reverse ALI, not a call',
    civic: 'Address',
    tower: 'Cell tower, not the caller',
    fix: 'Fix',
    error: 'Location error',
    pending: 'undecided',
    discarded: 'discarded',
  },
  fr: {
    title: 'Localisations',
    training: 'FORMATION',
    simulated: 'SIMULÉ',
    lookup: 'ALI inversé, pas un appel',
    civic: 'Adresse',
    tower: 'Tour cellulaire, pas l’appelant',
    fix: 'Repère',
    error: 'Erreur de localisation',
    pending: 'sans décision',
    discarded: 'écarté',
  },
} as const satisfies Record<Language, object>;

const FIELD_TYPES = {
  text: 'string',
  identifier: 'string',
  number: 'double',
  flag: 'bool',
  json: 'string',
} as const;

function boundary(ring: readonly Position[], index: number): Markup {
  const edge = element('LinearRing', {}, element('coordinates', {}, ring.join(' ')));
  return element(index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs', {}, edge);
}

function geometry(row: ExportedLocation): Markup | undefined {
  const { latitude, longitude } = row;
  if (latitude === null || longitude === null) return undefined;
  const point = element('Point', {}, element('coordinates', {}, `${longitude},${latitude}`));
  const rings = ringsOf(row);
  if (rings.length === 0) return point;
  return element('MultiGeometry', {}, point, element('Polygon', {}, ...rings.map(boundary)));
}

/** A viewer unescapes names and values, then pastes them into a balloon as HTML. Look-alike brackets open no tag. */
function balloonSafe(text: string): string {
  return text.replaceAll('<', '‹').replaceAll('>', '›');
}

function nameOf(row: ExportedLocation, language: Language): string {
  const words = WORDS[language];
  return [
    row.training ? words.training : row.simulated && words.simulated,
    row.callbackNumber && formatNumber(row.callbackNumber),
    row.source === 'reverse-ali' && words.lookup,
    words[row.kind],
    row.uncertainty !== null && `±${Math.round(row.uncertainty)} m`,
    (row.decision === 'pending' || row.decision === 'discarded') && words[row.decision],
  ]
    .filter(Boolean)
    .join(' · ');
}

function placemark(row: ExportedLocation, language: Language): Markup {
  const data = cellsOf(LOCATIONS, row)
    .filter(([, value]) => value !== null)
    .map(([name, value, type]) =>
      element('SimpleData', { name }, balloonSafe(String(type === 'flag' ? Number(value) : value))),
    );
  return element(
    'Placemark',
    {},
    element('name', {}, balloonSafe(nameOf(row, language))),
    element('TimeStamp', {}, element('when', {}, row.receivedAt)),
    element('styleUrl', {}, wasAdopted(row) ? '#in-force' : '#set-aside'),
    element('ExtendedData', {}, element('SchemaData', { schemaUrl: '#location' }, ...data)),
    geometry(row),
  );
}

/** KML writes a colour as alpha, blue, green, red. */
function style(id: string, colour: string): Markup {
  const tinted = (name: string, alpha: string): Markup =>
    element(name, {}, element('color', {}, alpha + colour));
  return element(
    'Style',
    { id },
    tinted('IconStyle', 'ff'),
    tinted('LineStyle', 'ff'),
    tinted('PolyStyle', '33'),
  );
}

export function kmlWriter(language: Language): Writer<ExportedLocation> {
  const fields = Object.entries(LOCATIONS.columns).map(([name, type]) =>
    element('SimpleField', { name, type: FIELD_TYPES[type] }),
  );
  const title = element('name', {}, WORDS[language].title).xml;
  return {
    head: [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
      title,
      style('in-force', 'e07a1f').xml,
      style('set-aside', '909090').xml,
      element('Schema', { name: 'location', id: 'location' }, ...fields).xml,
      // GDAL reads a folder as a layer, and will not open a file that has none.
      `<Folder>${title}\n`,
    ].join('\n'),
    row: (row) => `${placemark(row, language).xml}\n`,
    tail: '</Folder></Document></kml>\n',
  };
}
