/** The fields that we read, under every name that NENA-STA-006 (editions 1 to 3) and OpenStreetMap give them. */

const SPELLINGS = {
  effective: ['Effective'],
  expire: ['Expire'],

  preModifier: ['St_PreMod'],
  preDirection: ['St_PreDir'],
  preType: ['St_PreTyp'],
  preSeparator: ['St_PreSep'],
  streetName: ['St_Name'],
  postType: ['St_PosTyp'],
  postDirection: ['St_PosDir'],
  postModifier: ['St_PosMod'],
  legacyPreDirection: ['LSt_PreDir'],
  legacyName: ['LSt_Name'],
  legacyType: ['LSt_Typ', 'LSt_Type'],
  legacyPostDirection: ['LSt_PosDir', 'LStPosDir'],

  roadClass: ['RoadClass'],
  prefixLeft: ['AdNumPre_L'],
  fromLeft: ['FromAddr_L'],
  toLeft: ['ToAddr_L'],
  parityLeft: ['Parity_L'],
  municipalityLeft: ['A3_L', 'IncMuni_L'],
  localityLeft: ['A4_L', 'UnincCom_L'],
  neighbourhoodLeft: ['A5_L', 'NbrhdCom_L'],
  msagCommunityLeft: ['MSAGComm_L'],
  postalCommunityLeft: ['PostComm_L'],
  prefixRight: ['AdNumPre_R'],
  fromRight: ['FromAddr_R'],
  toRight: ['ToAddr_R'],
  parityRight: ['Parity_R'],
  municipalityRight: ['A3_R', 'IncMuni_R'],
  localityRight: ['A4_R', 'UnincCom_R'],
  neighbourhoodRight: ['A5_R', 'NbrhdCom_R'],
  msagCommunityRight: ['MSAGComm_R'],
  postalCommunityRight: ['PostComm_R'],

  numberPrefix: ['AddNum_Pre'],
  number: ['Add_Number'],
  numberSuffix: ['AddNum_Suf'],
  wholeNumber: ['AddNum_Cmp'],
  unit: ['Unit', 'addr:unit'],
  unitValue: ['UnitValue'],
  landmark: ['Site', 'LandmkName'],
  municipality: ['A3', 'Inc_Muni', 'addr:city'],
  locality: ['A4', 'Uninc_Comm', 'addr:hamlet'],
  neighbourhood: ['A5', 'Nbrhd_Comm', 'addr:suburb'],
  msagCommunity: ['MSAGComm'],
  postalCommunity: ['Post_Comm'],

  displayName: ['DsplayName'],
  agencyId: ['Agency_ID'],
  serviceUrn: ['ServiceURN'],

  highway: ['highway', 'fclass'],
  bridge: ['bridge'],
  tunnel: ['tunnel'],
  layer: ['layer'],
  name: ['name'],
  englishName: ['name:en'],
  frenchName: ['name:fr'],
  otherName: ['alt_name'],
  officialName: ['official_name'],
  routeNumber: ['ref'],
  houseNumber: ['addr:housenumber'],
  street: ['addr:street'],
  place: ['addr:place'],
  operator: ['operator'],
} as const;

export type Field = keyof typeof SPELLINGS;

/** Trimmed, and absent where blank. */
export type Fields = { [field in Field]?: string };

/** dBASE allows no more in a field's name, and the cut name lives on in files made from a Shapefile. */
const DBF_NAME_LENGTH = 10;

/** Exporters write an underscore for a tag's colon. */
function plain(column: string): string {
  return column.trim().toLowerCase().replaceAll(':', '_');
}

const FIELD_BY_COLUMN = new Map(
  (Object.keys(SPELLINGS) as Field[]).flatMap((field) =>
    SPELLINGS[field].map(plain).flatMap((name): [string, Field][] => [
      [name, field],
      [name.slice(0, DBF_NAME_LENGTH), field],
    ]),
  ),
);

export function fieldOf(column: string): Field | undefined {
  return FIELD_BY_COLUMN.get(plain(column));
}

/** What ArcGIS, QGIS and pandas leave in a text field that has no value. */
const NO_VALUE = /^(<null>|null|nan|\*+)$/i;

/** Where two columns are one field, the first with a value is kept. */
export function setField(fields: Fields, field: Field, value: string): void {
  const text = value.trim();
  if (text && !NO_VALUE.test(text)) fields[field] ??= text.replaceAll('\u00a0', ' ');
}

/** OpenStreetMap parts several values with semicolons. osmnx writes a Python list where a format has no lists. */
export function valuesOf(text: string | undefined): string[] {
  if (text === undefined) return [];
  const values = /^\[\s*['"]/.test(text)
    ? [...text.matchAll(/'([^']*)'|"([^"]*)"/g)].map(([, single, double]) => single ?? double ?? '')
    : text.split(';');
  return values.map((value) => value.trim()).filter(Boolean);
}
