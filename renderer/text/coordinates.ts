/** Coordinates in the format that the call-taker chose. They come with its name, since one format misread as another is kilometres out. */
import { useCallback } from 'react';
import type { CoordinateFormat } from '../../shared/bridge/vocabulary.ts';
import { notate } from '../../shared/geo/notation.ts';
import { asReceived, type LatLon, type Shape, type Unplottable } from '../../shared/geo/shape.ts';
import { usePreferences } from '../preferences/use-preferences.ts';
import { type Say, useSay } from './catalogue.ts';

type Place = LatLon | Shape | Unplottable;

export interface Coordinates {
  readonly text: string;
  /** The format's name, in lower case unless it is an abbreviation. */
  readonly name: string;
  /** Both, for running text. */
  readonly named: string;
}

function written(
  place: Place,
  format: CoordinateFormat,
): { format: CoordinateFormat | 'received'; text: string } {
  if (!('kind' in place)) return notate(place, format);
  if (place.kind !== 'unplottable') return notate(place.centre, format);
  return { format: 'received', text: asReceived(place) };
}

export function writeCoordinates(say: Say, place: Place, wanted: CoordinateFormat): Coordinates {
  const { format, text } = written(place, wanted);
  const name = say(`notation.${format}`);
  return { text, name, named: `${text} (${name})` };
}

export function useCoordinates(): (place: Place) => Coordinates {
  const say = useSay();
  const { coordinateFormat } = usePreferences().preferences;
  return useCallback(
    (place: Place) => writeCoordinates(say, place, coordinateFormat),
    [say, coordinateFormat],
  );
}
