/** The call as plain text, to paste into CAD or read over the radio. Only the location in force is in it. */

import { directionsOf, fullAddress, placeNames } from '../../shared/ali/address.ts';
import type { Civic, Tower } from '../../shared/ali/record.ts';
import { formatNumber, whyNoCallback } from '../../shared/ali/telephone.ts';
import type { CoordinateFormat } from '../../shared/bridge/vocabulary.ts';
import { isLive } from '../../shared/calls/call.ts';
import type { CallPicture, ReportedFix } from '../../shared/calls/present.ts';
import { isWide, type Shape, towerOf, type Unplottable } from '../../shared/geo/shape.ts';
import type { Say } from '../text/catalogue.ts';
import { writeCoordinates } from '../text/coordinates.ts';
import { callerNumber } from '../text/meanings.ts';
import { line, zonedTime } from '../text/quantities.ts';
import { serviceWords } from '../text/service.ts';
import type { Findings } from './findings.ts';
import { accuracyWords, movementWords } from './fix-words.ts';
import {
  addressCount,
  type Nearby,
  nearAddress,
  nearIntersection,
  nearRoad,
  outsideWarnings,
  zoneLabel,
  zoneWords,
} from './map-words.ts';
import { cautions } from './remark-words.ts';
import { definingPlaces, representativeWords, shapeWords, whyUnplottable } from './shape-words.ts';

export interface SummaryOptions {
  readonly findings: Findings;
  readonly format: CoordinateFormat;
  readonly training: boolean;
}

/** A line with no value is left out. */
type Line = readonly [label: string, value: string | false | undefined];

const ADDRESSES = 3;

/** Decimal degrees always go along, because that is what CAD reads. */
function coordinates(say: Say, shape: Shape | Unplottable, format: CoordinateFormat): string {
  const named = [format, 'decimal' as const].map((each) => writeCoordinates(say, shape, each).named);
  return line(...new Set(named), shape.kind === 'unplottable' && whyUnplottable(say, shape));
}

function fixLines(say: Say, { fix, report }: ReportedFix, format: CoordinateFormat): Line[] {
  return [
    [say('where.unknown'), coordinates(say, fix.shape, format)],
    [say('field.uncertainty'), line(accuracyWords(say, fix), isWide(fix.shape) && say('where.wide'))],
    [say('shape.label'), line(shapeWords(say, fix), representativeWords(say, fix.shape))],
    ...definingPlaces(say, fix.shape),
    [
      say(fix.determinedAt ? 'summary.taken' : 'summary.received'),
      zonedTime(say, fix.determinedAt ?? report.received.at),
    ],
  ];
}

/** One line, so that a tower's address and coordinates cannot be pasted apart from its label. */
function siteLines(
  say: Say,
  { kind, address, shape, method }: Civic | Tower,
  format: CoordinateFormat,
): Line[] {
  const directions = directionsOf(address).map((point) => say(`direction.${point}`));
  const value = line(
    fullAddress(address),
    directions.length > 0 && say('summary.direction', { direction: directions.join(', ') }),
    ...placeNames(address),
    shape &&
      coordinates(say, kind === 'tower' && shape.kind !== 'unplottable' ? towerOf(shape) : shape, format),
    shapeWords(say, { shape, method }),
  );
  return [
    [say(`where.${kind}`), value],
    [say('summary.warning'), address.suspect && say('where.suspect')],
  ];
}

function estimateLines(say: Say, { current, record }: CallPicture, { surroundings }: Findings): Line[] {
  if (!surroundings) return [];
  const estimated = (label: string, value?: string): Line => [say('summary.estimate', { label }), value];
  const words = (near?: Nearby): string | undefined => near && `${near.name}, ${near.way}`;
  const inside = surroundings.addresses?.nearest.slice(0, ADDRESSES) ?? [];
  const addresses = line(
    ...inside.map((address) => words(nearAddress(say, address))),
    addressCount(say, surroundings, inside.length),
  );
  const warnedZones = surroundings.zones.flatMap((zone): Line[] => {
    const said = zoneWords(say, zone, record.agencies);
    if (!said.some(({ warns }) => warns)) return [];
    return [estimated(zoneLabel(say, zone.kind), line(...said.map(({ text }) => text)))];
  });
  return [
    [say('summary.warning'), line(...outsideWarnings(say, surroundings))],
    estimated(say('estimate.road'), current && words(nearRoad(say, surroundings))),
    estimated(say('estimate.intersection'), words(nearIntersection(say, surroundings))),
    estimated(say('estimate.addresses'), current && addresses),
    ...warnedZones,
  ];
}

function callerLines(say: Say, { record }: CallPicture): Line[] {
  const { callbackNumber, customerName, agencies } = record;
  const dead = whyNoCallback(record) && say('caller.noCallback');
  return [
    [say('caller.callback'), line(callerNumber(say, callbackNumber), dead)],
    [say('caller.name'), customerName],
    [say('caller.service'), serviceWords(say, record)],
    ...agencies.map(
      ({ role, name, number }): Line => [say(`agency.${role}`), line(name, number && formatNumber(number))],
    ),
  ];
}

/** Older CAD systems garble typographic marks. A line break in a record's field must not start a line of its own. */
function plain(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll(' · ', '; ')
    .replaceAll('’', "'");
}

export function summaryOf(say: Say, picture: CallPicture, options: SummaryOptions): string {
  const { findings, format, training } = options;
  const { call, record, current, site } = picture;
  const located = current ?? site?.kind === 'civic';
  const state = call.missed ? 'state.missed' : 'state.ended';
  const lines: Line[] = [
    [
      say('summary.title'),
      line(say(`service.${record.service}`), zonedTime(say, call.opened.at), !isLive(call) && say(state)),
    ],
    [say('where.unknown'), !located && say('where.phase1.over')],
    ...(current ? fixLines(say, current, format) : []),
    [say('summary.movement'), movementWords(say, picture)],
    ...(site?.kind === 'civic' ? siteLines(say, site, format) : []),
    ...estimateLines(say, picture, findings),
    ...cautions(say, picture).map((caution): Line => [say('summary.warning'), caution]),
    ...(site?.kind === 'tower' ? siteLines(say, site, format) : []),
    ...callerLines(say, picture),
  ];
  const text = lines.flatMap(([label, value]) => (value ? say('summary.line', { label, value }) : []));
  const mark = training || record.simulated ? [say(training ? 'summary.training' : 'simulated.warning')] : [];
  return [...mark, ...text, ...mark].map(plain).join('\n');
}
