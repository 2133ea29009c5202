/** The phone system's API, and the lines of a PBX or key system (BID-0013 section 9). */
import { z } from 'zod';
import { plainPosition } from '../../../shared/calls/identity.ts';
import { host, port } from './network.ts';
import { ifNotObject } from './values.ts';

const TOKEN_HELP = 'must be a long random secret in quotes, of ASCII characters with no spaces';

export const telephonySchema = z
  .strictObject(
    {
      host: host.default('0.0.0.0').describe('The address of this machine to listen on.'),
      port: port.describe('The port that the phone system calls. 0 picks a free one.'),
      token: z
        .string(TOKEN_HELP)
        .trim()
        .regex(/^[!-~]{1,1024}$/, TOKEN_HELP)
        .describe('The bearer token that the phone system must send.'),
    },
    ifNotObject('must be in braces, with a "port" and a "token"'),
  )
  .describe('The HTTP API through which the phone system says who answered each call.');

export type TelephonySettings = z.infer<typeof telephonySchema>;

function value(example: string, description: string): z.ZodType<string> {
  const help = `must be text or a number, such as "${example}"`;
  return z
    .preprocess(
      (given) => (Number.isSafeInteger(given) ? String(given) : given),
      z.string(help).trim().min(1, help).max(128, help),
    )
    .describe(description);
}

const LINE = '{"clli": "34", "psapId": "0012", "callTakerPosition": "21", "line": "L1"}';

const line = z.strictObject(
  {
    clli: value('34', "The record's CLLI, which names the 9-1-1 switch."),
    psapId: value('0012', "The record's PSAPID."),
    callTakerPosition: value('21', "The record's CallTakerPosition."),
    line: value('L1', "The phone system's name for this line."),
  },
  ifNotObject(`must be a line in braces, such as ${LINE}`),
);

const LINES_HELP = `must list at least one line, such as [${LINE}]`;

export const linesSchema = z
  .array(line, LINES_HELP)
  .min(1, LINES_HELP)
  .superRefine((all, context) => {
    const seen = new Set<string>();
    for (const [index, { clli, psapId, callTakerPosition }] of all.entries()) {
      const key = JSON.stringify([clli, psapId, callTakerPosition].map(plainPosition));
      const message = 'has the "clli", "psapId" and "callTakerPosition" of an earlier line. List each once';
      if (seen.has(key)) context.addIssue({ code: 'custom', path: [index], message });
      seen.add(key);
    }
  })
  .describe('Behind a PBX or key system, the line that each CallTakerPosition names.');
