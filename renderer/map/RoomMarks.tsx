import type { LatLngTuple } from 'leaflet';
import { memo, type ReactNode, useState } from 'react';
import { CircleMarker, Marker, useMap, useMapEvent } from 'react-leaflet';
import { towerOf } from '../../shared/geo/shape.ts';
import { type Say, useSay } from '../text/catalogue.ts';
import { line } from '../text/quantities.ts';
import { MarkLabel } from './MarkLabel.tsx';
import { at, TOWER } from './Marks.tsx';
import { Outline } from './Outline.tsx';
import { type Label, labelPins, type Pin } from './room-labels.ts';
import type { RoomMark } from './room-marks.ts';
import { useTextScale } from './use-text-scale.ts';

const POSITIONS_NAMED = 3;

export function positionName(say: Say, position: string): string {
  return position === '*' ? say('room.everyPosition') : position;
}

function placeOf({ kind, shape }: RoomMark): LatLngTuple {
  return at(kind === 'tower' ? towerOf(shape) : shape);
}

function reachOf({ kind }: RoomMark): number {
  return kind === 'tower' ? 12 : 2;
}

function lookOf(say: Say, { kind, stale, simulated }: RoomMark): string {
  return line(
    kind === 'tower' && say('room.map.tower'),
    kind === 'interpolated' && say('room.map.estimate'),
    stale && say('room.map.stale'),
    simulated && say('state.simulated'),
  );
}

function named(say: Say, group: readonly { readonly mark: RoomMark }[]): string {
  const all = [...new Set(group.map(({ mark }) => positionName(say, mark.position)))];
  if (all.length <= POSITIONS_NAMED) return all.join(', ');
  return say('room.map.more', { positions: all.slice(0, 2).join(', '), number: all.length - 2 });
}

/** Compared by value, since each answer from the station is new throughout. */
const Mark = memo(
  function Mark({ mark, label }: { readonly mark: RoomMark; readonly label?: Label }): ReactNode {
    const scale = useTextScale();
    const place = placeOf(mark);
    const words = label && (
      <MarkLabel at={place} below={reachOf(mark) * (label.side === 'below' ? 1 : -1)} text={label.text} />
    );
    if (mark.kind === 'tower')
      return (
        <Marker
          position={place}
          icon={TOWER}
          opacity={mark.stale ? 0.5 : 1}
          interactive={false}
          keyboard={false}
        >
          {words}
        </Marker>
      );
    const as = mark.stale ? 'other' : mark.kind;
    return (
      <>
        <Outline shape={mark.shape} as={as} />
        <CircleMarker className={`mark-${as}`} center={place} radius={5 * scale} interactive={false}>
          {words}
        </CircleMarker>
      </>
    );
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);

interface Props {
  readonly marks: readonly RoomMark[];
  readonly chosen?: string;
}

/** The chosen call is labelled first, and then those whose label is a warning. */
export function RoomMarks({ marks, chosen }: Props): ReactNode {
  const say = useSay();
  const map = useMap();
  const scale = useTextScale();
  const [zoom, setZoom] = useState(map.getZoom());
  useMapEvent('zoomend', () => setZoom(map.getZoom()));
  const pins = marks.map((mark): Pin & { readonly mark: RoomMark } => {
    const { x, y } = map.project(placeOf(mark), zoom).divideBy(scale);
    return { x, y, mark, look: lookOf(say, mark), reach: reachOf(mark), chosen: mark.workstation === chosen };
  });
  const rank = (pin: Pin): number => (pin.chosen ? 2 : Number(pin.look !== ''));
  const labels = labelPins(
    pins.toSorted((a, b) => rank(b) - rank(a)),
    ({ look }, group) => line(named(say, group), look),
  );
  // The key changes with the look, because Leaflet reads a path's class only once.
  return pins.map((pin) => (
    <Mark
      key={`${pin.mark.workstation} ${pin.mark.kind} ${pin.look}`}
      mark={pin.mark}
      label={labels.get(pin)}
    />
  ));
}
