/** The values by which every listener is set. */
import { isIP } from 'node:net';
import { z } from 'zod';
import { isRange } from '../links/allow-list.ts';
import { wholeNumber } from './values.ts';

const RANGE_HELP = 'must be an IP address or a CIDR range, such as "192.0.2.0/24"';
const HOST_HELP = 'must be an address of this machine, with no port, such as "0.0.0.0"';

/** A name needs a letter, so that a mistyped address does not pass for one. */
export function isHost(name: string): boolean {
  return isIP(name) !== 0 || (/^[\w.-]+$/.test(name) && /[a-z]/i.test(name));
}

export const host = z.string(HOST_HELP).trim().refine(isHost, HOST_HELP);

export const port = wholeNumber(65535, 'must be a whole number from 0 to 65535, such as 9110');

/** Who may connect. `help` says whose addresses belong in it. */
export function allow(help: string): z.ZodArray<z.ZodString> {
  return z.array(z.string(RANGE_HELP).trim().refine(isRange, RANGE_HELP), help).min(1, help);
}
