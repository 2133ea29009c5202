/** An ALI that is asked over AQS.SOAP (NENA 04-005 section 6). */
import { z } from 'zod';
import { SOAP_VERSIONS } from '../../../shared/soap/envelope.ts';
import { tlsFields } from './tls-schema.ts';
import { wholeNumber } from './values.ts';

const URL_HELP = 'must be an address such as "https://ali.example/aqs"';
const ACTION_HELP = 'must be a URI with no space or quotation mark, such as "urn:example:{operation}"';
const POLL_HELP = 'must be a whole number of seconds from 0 to 3600';
const TIMEOUT_HELP = 'must be a whole number of seconds from 1 to 60';

function isWebAddress(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

export const soapLink = z.strictObject({
  type: z.literal('aqs-soap').describe('The protocol.'),
  url: z
    .string(URL_HELP)
    .trim()
    .refine(isWebAddress, URL_HELP)
    .describe("The ALI's address. A user and password in it are sent as Basic authentication."),
  soapVersion: z
    .preprocess(
      (value) => (typeof value === 'number' ? String(value) : value),
      z.enum(SOAP_VERSIONS, 'must be "1.2" or "1.1"'),
    )
    .default('1.2')
    .describe('The version of SOAP to send. Both are read.'),
  soapAction: z
    .string(ACTION_HELP)
    .trim()
    .regex(/^[!#-[\]-~]+$/, ACTION_HELP)
    .optional()
    .describe('The action that the ALI wants. {operation} stands for Query, GetAdvisory or Advisory.'),
  pollSeconds: wholeNumber(3600, POLL_HELP)
    .default(10)
    .describe('How often to ask for advisories, which also shows that the ALI is there. 0 never asks.'),
  timeoutSeconds: wholeNumber(60, TIMEOUT_HELP)
    .refine((seconds) => seconds !== 0, TIMEOUT_HELP)
    .meta({ minimum: 1 })
    .default(30)
    .describe('How long to wait for the answer to a query.'),
  ...tlsFields,
});

export type SoapLinkSettings = z.infer<typeof soapLink>;
