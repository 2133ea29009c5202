/** The CAD feed's format. docs/connections.md describes it for vendors: add keys and types, and change none. */
import { markedName } from '../../../shared/ali/simulated.ts';
import type { Call } from '../../../shared/calls/call.ts';
import { reportInForce } from '../../../shared/calls/present.ts';
import { type ExportedLocation, exportedLocation, LOCATIONS } from '../../../shared/export/locations.ts';
import { PROVENANCE_COLUMNS } from '../../../shared/export/table.ts';
import { locationRow } from '../../../shared/log/rows.ts';

const CAD_VERSION = 1;

/** A row of the export, in which anything may be unknown. */
export type CadRow = { readonly [Key in keyof ExportedLocation]: ExportedLocation[Key] | null };

export type CallLine = CadRow & { readonly type: 'location' | 'no-location' | 'ended' | 'moved' };

export type CadLine =
  CallLine | (CadRow & { readonly type: 'idle' }) | { readonly type: 'heartbeat'; readonly linksUp: number };

/** Every key is there, so that a reader that copies fields overwrites each of the last caller's. */
const BLANK = Object.fromEntries(
  Object.entries(LOCATIONS.columns)
    .filter(([key]) => !(key in PROVENANCE_COLUMNS))
    .map(([key, type]) => [key, type === 'flag' ? false : null]),
) as CadRow;

export const IDLE: CadLine = { type: 'idle', ...BLANK };

/** The call with its location in force, as the export has it. */
export function lineOf(call: Call): CallLine {
  const report = reportInForce(call);
  const row = locationRow(call, report);
  const { simulated = false, customerName = null } = report.record;
  // A CAD system that ignores `simulated` still shows the name.
  const caller = { simulated, customerName: simulated ? markedName(customerName) : customerName };
  if (row) return { type: 'location', ...exportedLocation(row, {}), ...caller };
  return {
    type: 'no-location',
    ...BLANK,
    id: report.id,
    seq: report.seq,
    owner: call.key,
    callId: call.callIds[0] ?? null,
    callbackNumber: call.callbackNumber ?? null,
    position: call.position ?? null,
    receivedAt: report.received.at,
    ...caller,
  };
}

/** JSON leaves these bare, and some line readers end a line at them. */
const UNICODE_LINE_ENDS = /[\u0085\u2028\u2029]/g;

export function writeCadLine({ type, ...rest }: CadLine, wall: number): string {
  const json = JSON.stringify({ v: CAD_VERSION, type, sentAt: new Date(wall).toISOString(), ...rest });
  return `${json.replace(UNICODE_LINE_ENDS, (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}
