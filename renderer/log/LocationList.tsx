import type { ReactNode } from 'react';
import type { LatLon } from '../../shared/geo/shape.ts';
import type { LocationRow } from '../../shared/log/rows.ts';
import { shapeWords } from '../call/shape-words.ts';
import { Badge } from '../layout/Flag.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { type Coordinates, useCoordinates } from '../text/coordinates.ts';
import { errorAsReceived } from '../text/meanings.ts';
import { line, timeOfDay, uncertainty } from '../text/quantities.ts';
import { UNCONFIRMED } from './database.ts';
import './log.css';

const TONES = { shown: 'quiet', pending: 'note', accepted: 'good', discarded: 'caution' } as const;

export function locationWords(say: Say, row: LocationRow, write: (place: LatLon) => Coordinates): string {
  const { latitude, longitude } = row;
  const suspect = row.addressSuspect && say('location.suspect');
  switch (row.kind) {
    case 'civic':
      return line(row.address, suspect);
    case 'tower':
      return line(row.towerAddress, suspect);
    case 'error':
      return errorAsReceived(say, {
        code: row.errorCode ?? undefined,
        message: row.errorMessage ?? undefined,
      });
    case 'fix':
      return latitude === null || longitude === null
        ? line(row.unplottable, say('where.unplottable'), row.address)
        : line(
            write({ latitude, longitude }).named,
            uncertainty(say, row.uncertainty ?? undefined),
            shapeWords(say, { shape: row.shapeDetail ?? undefined }),
            row.address,
          );
  }
}

interface Props {
  readonly locations: readonly LocationRow[];
  /** The ID of a preview whose coordinates must not appear here, beside those in force. */
  readonly preview?: string;
}

/** Every location that a call received, with what was decided about it. */
export function LocationList({ locations, preview }: Props): ReactNode {
  const say = useSay();
  const write = useCoordinates();
  if (locations.length === 0) return <p className="muted small">{say('location.none')}</p>;
  return (
    <ol className="locations">
      {locations.map((row) => (
        <li key={row.id}>
          <span className="muted">
            {line(
              timeOfDay(say, row.receivedAt),
              say(`location.${row.kind}`),
              row.source === 'rebid' && say('location.fromRebid'),
              row.revision === UNCONFIRMED && say('recent.unconfirmed'),
            )}
          </span>
          <Badge tone={TONES[row.decision]}>{say(`decision.${row.decision}`)}</Badge>
          <p>{row.id === preview ? say('location.inPreview') : locationWords(say, row, write)}</p>
        </li>
      ))}
    </ol>
  );
}
