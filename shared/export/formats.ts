export const TABLE_FORMATS = ['jsonl', 'csv'] as const;
export const FORMATS = [...TABLE_FORMATS, 'geojson', 'kml'] as const;

/** What can be exported. Only locations go on a map. */
export const LISTS = ['locations', 'reverse-ali', 'discrepancies', 'handled'] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];
export type Format = (typeof FORMATS)[number];
export type List = (typeof LISTS)[number];

export function isTableFormat(format: Format): format is TableFormat {
  return TABLE_FORMATS.some((each) => each === format);
}
