/** From the locations of a document to the neutral record. */
import type { Address, AliRecord, Civic, Fix, OtherLocation, Tower } from '../ali/record.ts';
import { plottable } from '../geo/shape.ts';
import { clip, FieldReader } from '../xml/field-reader.ts';
import { attribute, type XmlElement } from '../xml/tree.ts';
import { dateTime, decimal } from '../xml/values.ts';
import { type Description, findLocations } from './find-locations.ts';
import { readCivic } from './read-civic.ts';
import { readShape } from './read-shape.ts';

/** Bounds what one document can make the board hold. Any further ones are listed as received. */
const MAX_DESCRIPTIONS = 16;
const MAX_ALTERNATIVES = 4;

interface Candidate<Location extends Civic | Tower | Fix = Civic | Tower | Fix> {
  readonly from: Description;
  readonly language?: string;
  readonly location: Location;
}

/** RFC 7459 section 4. The word "unknown" is left to be listed as received. */
function readConfidence(fields: FieldReader, element: XmlElement | undefined): number | undefined {
  const percent = (text: string): number | undefined => {
    const value = decimal(text);
    return value !== undefined && value > 0 && value <= 100 ? value : undefined;
  };
  return fields.parsed(percent, element);
}

function readCandidates(fields: FieldReader, from: Description): Candidate[] {
  const { holder, geopriv, civics, shapes, confidence } = from;
  const method = fields.text(geopriv, 'method') ?? fields.text(geopriv, 'location-info', 'method');
  const determinedAt =
    fields.parsed(dateTime, holder, 'timestamp') ?? fields.parsed(dateTime, geopriv, 'timestamp');
  const how = { method, determinedAt };
  const addresses = civics
    .slice(0, MAX_ALTERNATIVES)
    .flatMap((civic): { address: Address; language?: string }[] => {
      const address = readCivic(fields, civic);
      return address ? [{ address, language: attribute(civic, 'lang')?.slice(0, 35) }] : [];
    });
  const areas = shapes.slice(0, MAX_ALTERNATIVES).map((shape) => readShape(fields, shape));

  // RFC 4119 section 6.1: Cell is the place of the antenna. Its address and its shape are then both the tower's.
  if (method?.toLowerCase() === 'cell') {
    return Array.from({ length: Math.max(addresses.length, areas.length) }, (_, index) => ({
      from,
      language: addresses[index]?.language,
      location: { kind: 'tower', address: addresses[index]?.address ?? {}, shape: areas[index], ...how },
    }));
  }
  return [
    ...addresses.map(
      ({ address, language }): Candidate => ({
        from,
        language,
        location: { kind: 'civic', address, ...how },
      }),
    ),
    ...areas.map(
      (shape, index): Candidate => ({
        from,
        location: {
          kind: 'fix',
          shape,
          confidence: index === 0 ? readConfidence(fields, confidence) : undefined,
          ...how,
        },
      }),
    ),
  ];
}

const isFix = (each: Candidate): each is Candidate<Fix> => each.location.kind === 'fix';
const isSite = (each: Candidate): each is Candidate<Civic | Tower> => !isFix(each);

/** Handsets send their country as an address of its own, for routing. Nobody can be found by it. */
function isOnlyRegion({ location }: Candidate): boolean {
  if (location.kind !== 'civic') return false;
  const { country: _country, province: _province, ...finer } = location.address;
  return !Object.values(finer).some(Boolean);
}

function placesCaller({ location }: Candidate): boolean {
  return location.kind === 'civic' || (location.kind === 'fix' && plottable(location.shape) !== undefined);
}

/**
 * The first location that says where the caller is leads. A tower or an unreadable shape does not say it, so neither
 * hides a later one that does; but a person's location may be anywhere, and leads only when there is nothing else.
 */
function choose(all: readonly Candidate[]): { site?: Candidate<Civic | Tower>; fix?: Candidate<Fix> } {
  const ofDevices = all.filter(({ from }) => from.kind !== 'person');
  const usable = ofDevices.some((each) => placesCaller(each) || each.location.kind === 'tower')
    ? ofDevices
    : all;
  const lead = (usable.find(placesCaller) ?? usable[0])?.from;
  const own = usable.filter(({ from }) => from === lead);
  // Rule 3 of RFC 5491: locations in elements of one type are of one place, so an address and a shape go together.
  const kin = usable.filter(({ from }) => from.kind === lead?.kind);
  return {
    fix: kin.filter(isFix).find(placesCaller) ?? own.find(isFix),
    site:
      own.find(isSite) ??
      kin.filter(isSite).find(placesCaller) ??
      usable.filter(isSite).find(({ location }) => location.kind === 'tower'),
  };
}

function asOther({ from, language, location }: Candidate): OtherLocation {
  const source = [from.kind === 'document' ? undefined : from.kind, attribute(from.holder, 'id'), language];
  return { source: clip(source.filter(Boolean).join(' ')), location };
}

/** `root` is a presence document, a HELD response around one, or a civic address alone. */
export function readLocationRecord(root: XmlElement): AliRecord {
  const fields = new FieldReader();
  const all = findLocations(root)
    .filter(({ civics, shapes }) => civics.length + shapes.length > 0)
    .slice(0, MAX_DESCRIPTIONS)
    .flatMap((description) => readCandidates(fields, description));
  const finer = all.filter((each) => !isOnlyRegion(each));
  const { site, fix } = choose(finer.length > 0 ? finer : all);
  const others = all.filter((each) => each !== site && each !== fix).map(asOther);
  return {
    status: { code: all.length > 0 ? 'Ok' : 'NotFound' },
    service: site?.location.kind === 'tower' ? 'wireless' : 'unknown',
    site: site?.location,
    phase2: fix?.location,
    otherLocations: others.length > 0 ? others : undefined,
    agencies: [],
    otherFields: fields.rest([root]),
  };
}
