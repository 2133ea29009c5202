/** A place as people type or paste it: decimal degrees, or degrees and minutes with their hemispheres. */
import type { LatLon } from './shape.ts';

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const ANGLE = String.raw`(${NUMBER})[°\s]*(?:(?<=[°\s])(${NUMBER})['′’\s]*(?:(?<=['′’\s])(${NUMBER})["″”'′\s]*)?)?`;
const WITH_HEMISPHERES = new RegExp(String.raw`^${ANGLE}([NS])[\s,;]*${ANGLE}([EWO])$`, 'i');
/** A decimal comma needs more than a comma between the two, or `46,2` would be read as a place. */
const SIGNED = [/^([+-]?\d+\.\d+)°?[\s,;]+([+-]?\d+\.\d+)°?$/, /^([+-]?\d+,\d+)°?,?[\s;]+([+-]?\d+,\d+)°?$/];
const LONGEST = 80;

function numberOf(text = '0'): number {
  return Number(text.replace(',', '.'));
}

function angleOf([degrees, minutes, seconds, hemisphere = '']: readonly (string | undefined)[]): number {
  if (numberOf(minutes) >= 60 || numberOf(seconds) >= 60) return Number.NaN;
  const size = numberOf(degrees) + numberOf(minutes) / 60 + numberOf(seconds) / 3600;
  return /[SWO]/i.test(hemisphere) ? -size : size;
}

/** Nothing, when it is no place. `O` is ouest. */
export function readPlace(typed: string): LatLon | undefined {
  const text = typed.trim().replaceAll('−', '-');
  if (text.length > LONGEST) return undefined;
  const parts = WITH_HEMISPHERES.exec(text);
  const signed = SIGNED.map((pattern) => pattern.exec(text)).find(Boolean);
  const [latitude = Number.NaN, longitude = Number.NaN] = parts
    ? [angleOf(parts.slice(1, 5)), angleOf(parts.slice(5))]
    : (signed?.slice(1).map(numberOf) ?? []);
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? { latitude, longitude } : undefined;
}
