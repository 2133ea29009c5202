/** A link to one ALI by NENA's AQS.TCP binding. */
import { z } from 'zod';
import { isHost } from './network.ts';
import { wholeNumber } from './values.ts';

const HOST_HELP = 'must be the name or address of the ALI, with no port, such as "192.0.2.10"';
const PORT_HELP = 'must be the port of the ALI, a whole number from 1 to 65535';

export const nenaLink = z.strictObject({
  type: z.literal('nena-aqs').describe('The protocol.'),
  host: z
    .string(HOST_HELP)
    .trim()
    .refine(isHost, HOST_HELP)
    .describe('The name or address of the ALI to dial.'),
  port: wholeNumber(65535, PORT_HELP)
    .refine((port) => port !== 0, PORT_HELP)
    .meta({ minimum: 1 })
    .describe('The port of the ALI to dial.'),
  boundary: z
    .boolean('must be true or false')
    .default(true)
    .describe("Whether Bell's boundary follows each message that is sent. Either way is read."),
});

export type NenaLinkSettings = z.infer<typeof nenaLink>;
