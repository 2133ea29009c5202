/**
 * The neutral ALI record: what a link yields, whatever its wire format.
 *
 * Records are stored in the journal, so fields may be added here but never renamed or given a new meaning.
 * Identifiers and times are text, exactly as received. A field that was blank is absent.
 */
import type { Shape, Unplottable } from '../geo/shape.ts';

/** BID-0013 table 11 and NENA 04-005 section 3.2.3.3, under one spelling each. */
export const STATUS_CODES = [
  'Ok',
  'OkMore',
  'OkPorting',
  'OkMigrate',
  'NotFound',
  'Responder',
  'Requester',
  'VersionMismatch',
  'AnonymousCall',
  'ANIFailure911',
  'ANIFailure000',
  'RequestRefused',
  'RequestDuplicate',
] as const;

export type StatusCode = (typeof STATUS_CODES)[number] | 'Unknown';

export interface Status {
  readonly code: StatusCode;
  /** The code as received, kept when it is unknown. */
  readonly received?: string;
  readonly message?: string;
}

export interface Address {
  readonly houseNumber?: string;
  readonly houseNumberSuffix?: string;
  readonly prefixDirectional?: string;
  readonly streetName?: string;
  readonly streetSuffix?: string;
  /** N, S, E, W and their pairs, or the French O, NO and SO. */
  readonly postDirectional?: string;
  /** The whole address on one line, from a source that does not split it. */
  readonly text?: string;
  /** APT, FLOOR, SUITE and the like, with `locationNumber`. */
  readonly locationType?: string;
  readonly locationNumber?: string;
  readonly building?: string;
  readonly floor?: string;
  readonly unit?: string;
  readonly msagCommunity?: string;
  readonly msagCommunityCode?: string;
  readonly postalCommunity?: string;
  readonly province?: string;
  readonly postalCode?: string;
  readonly description?: string;
  // From here to `additionalCode`, the parts that only a civic address of RFC 5139 or RFC 6848 has.
  readonly room?: string;
  readonly seat?: string;
  readonly occupant?: string;
  readonly landmark?: string;
  readonly placeType?: string;
  readonly roadSection?: string;
  readonly roadBranch?: string;
  readonly roadSubBranch?: string;
  readonly milepost?: string;
  readonly pole?: string;
  readonly neighbourhood?: string;
  readonly district?: string;
  readonly county?: string;
  readonly country?: string;
  readonly postOfficeBox?: string;
  readonly additionalCode?: string;
  /** Bell's ErrorFlag as received. */
  readonly errorFlag?: string;
  /** The 9-1-1 database doubts this address. */
  readonly suspect?: true;
}

interface Site {
  readonly address: Address;
  /** The site's own coordinates, when the ALI gives them. */
  readonly shape?: Shape | Unplottable;
  /** How the location was found, in the sender's word, such as Wiremap or Cell. */
  readonly method?: string;
  readonly determinedAt?: string;
}

/** Where a fixed line is installed. */
export interface Civic extends Site {
  readonly kind: 'civic';
}

/** The cell tower that first carried a wireless call. It is never where the caller is. */
export interface Tower extends Site {
  readonly kind: 'tower';
}

/** Where the wireless network places the handset. */
export interface Fix {
  readonly kind: 'fix';
  readonly shape: Shape | Unplottable;
  /** Per cent. */
  readonly confidence?: number;
  /** How the location was found, in the sender's word, such as A-GPS. */
  readonly method?: string;
  readonly determinedAt?: string;
  readonly description?: string;
}

/** The wireless network tried to place the handset and failed. */
export interface LocationError {
  readonly kind: 'error';
  /** An OMA MLP result code. Absent when Phase II simply came without coordinates. */
  readonly code?: string;
  readonly message?: string;
  readonly determinedAt?: string;
}

/** A location that came with the one shown, and ranks below it or repeats it in another language. */
export interface OtherLocation {
  /** Where in the message it was, such as `person ann fr-CA`. */
  readonly source: string;
  readonly location: Civic | Tower | Fix;
}

export interface Agency {
  readonly role: 'police' | 'fire' | 'ems' | 'other';
  readonly name?: string;
  readonly number?: string;
}

export interface Provider {
  readonly id?: string;
  readonly name?: string;
  readonly number?: string;
}

export interface Field {
  readonly path: string;
  readonly value: string;
}

export interface AliRecord {
  readonly status: Status;
  readonly service: 'wireline' | 'wireless' | 'unknown';
  /** From a simulated network, by its own mark. Nobody needs help. */
  readonly simulated?: true;
  readonly callId?: string;
  readonly callbackNumber?: string;
  readonly callingPartyNumber?: string;
  readonly esrd?: string;
  /** The call-taker position that answered. */
  readonly position?: string;
  readonly trunk?: string;
  readonly customerName?: string;
  readonly classOfService?: string;
  /** NENA's one-character code for the class of service. */
  readonly classCode?: string;
  /** Whether the number is unlisted, ported or served from another exchange, and NENA's code for that. */
  readonly typeOfService?: string;
  readonly typeCode?: string;
  readonly answeredAt?: string;
  /** Present when the caller hung up before anyone answered (BID-0013 section 8.4). */
  readonly missed?: { readonly waitedSeconds?: number };
  readonly transfer?: { readonly from?: string; readonly conferenceSeconds?: number };
  readonly site?: Civic | Tower;
  readonly phase2?: Fix | LocationError;
  readonly otherLocations?: readonly OtherLocation[];
  readonly agencies: readonly Agency[];
  readonly esn?: string;
  /** Whose database the record is from. Its number takes reports of wrong records. */
  readonly dataProvider?: Provider;
  /** The caller's carrier. */
  readonly accessProvider?: Provider;
  readonly updatedAt?: string;
  readonly retrievedAt?: string;
  readonly psapId?: string;
  readonly clli?: string;
  /** Every value in the message that has no place above, so that nothing received is hidden. */
  readonly otherFields: readonly Field[];
}

export type LocationKind = 'civic' | 'tower' | 'fix' | 'error';

/** What a record says about where the caller is, if anything. */
export function locationKind(record: AliRecord): LocationKind | undefined {
  return (record.phase2 ?? record.site)?.kind;
}

/** The record's civic address, when no fix beside it can go on a map. */
export function addressAlone(record: AliRecord): Civic | undefined {
  return record.site?.kind === 'civic' && !plottableFix(record) ? record.site : undefined;
}

/** The record's fix, if it can go on a map. */
export function plottableFix(record: AliRecord): Shape | undefined {
  const { phase2 } = record;
  return phase2?.kind === 'fix' && phase2.shape.kind !== 'unplottable' ? phase2.shape : undefined;
}
