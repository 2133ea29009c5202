import { shapeColumns, shapeOfRow } from '../log/row-shape.ts';
import type { LocationRow } from '../log/rows.ts';
import { PROVENANCE_COLUMNS, type Provenance, type Table } from './table.ts';

export type ExportedLocation = Omit<LocationRow, 'revision' | 'simulated'> &
  Provenance & { readonly simulated: boolean };

export function exportedLocation({ revision, ...row }: LocationRow, from: Provenance): ExportedLocation {
  return { ...row, ...shapeColumns(shapeOfRow(row)), simulated: row.simulated ?? false, ...from };
}

export const LOCATIONS: Table<ExportedLocation> = {
  columns: {
    receivedAt: 'text',
    callbackNumber: 'identifier',
    callId: 'identifier',
    position: 'identifier',
    source: 'text',
    kind: 'text',
    decision: 'text',
    latitude: 'number',
    longitude: 'number',
    uncertainty: 'number',
    confidence: 'number',
    determinedAt: 'text',
    unplottable: 'text',
    address: 'text',
    addressSuspect: 'flag',
    towerAddress: 'text',
    towerLatitude: 'number',
    towerLongitude: 'number',
    errorCode: 'identifier',
    errorMessage: 'text',
    customerName: 'text',
    id: 'text',
    owner: 'text',
    seq: 'number',
    ...PROVENANCE_COLUMNS,
    shape: 'text',
    altitude: 'number',
    altitudeUncertainty: 'number',
    shapeDetail: 'json',
    simulated: 'flag',
  },
  timeOf: ({ receivedAt }) => receivedAt,
};
