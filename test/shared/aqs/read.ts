import { expect } from 'vitest';
import { loadXmlChecker } from '../../../electron/station/xml-checker.ts';
import { readMessage } from '../../../shared/aqs/inbound.ts';
import { response } from '../../support/messages.ts';

const checker = await loadXmlChecker();

/** One message, given as text or bytes, read with the real schemas. */
export const read = (message) => readMessage({ kind: 'message', bytes: Buffer.from(message) }, checker);

/** The record in a Response, given as XML or as a call. */
export function recordOf(call) {
  const message = read(typeof call === 'string' ? call : response(call));
  expect(message).toMatchObject({ type: 'Response' });
  return message.record;
}
