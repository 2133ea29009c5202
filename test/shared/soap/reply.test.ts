import { describe, expect, it } from 'vitest';
import { loadXmlChecker } from '../../../electron/station/xml-checker.ts';
import { readAdvisoryReply, readQueryReply } from '../../../shared/soap/reply.ts';
import * as soap from '../../support/soap-messages.ts';

const checker = await loadXmlChecker();
const read = (text, encoding) => readQueryReply(Buffer.from(text, encoding), 'Q1', checker);
const poll = (text) => readAdvisoryReply(Buffer.from(text), checker);

describe('the reply to a Query', () => {
  const clean = read(soap.envelope(soap.listing()));

  it('answers the query of its exchange, though it names none', () => {
    expect(clean).toMatchObject({
      answers: 'Q1',
      flaws: undefined,
      record: { site: { kind: 'civic', address: { houseNumber: '12', streetName: 'ÉRABLE' } } },
    });
  });

  it('reads the same in SOAP 1.1, with no envelope, and in any encoding', () => {
    const text = soap.envelope(soap.listing(), soap.SOAP_11);
    expect(read(text)).toEqual(clean);
    expect(read(soap.listing('xmlns="urn:nena-org:dtc:aqs"'))).toEqual(clean);
    expect(read(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')).toEqual(clean);
    expect(read(`<?xml version="1.0" encoding="windows-1252"?>${text}`, 'latin1')).toEqual(clean);
  });

  it.each([
    ['names another query', soap.listing('inResponseTo="Q2"')],
    ['breaks the schemas', soap.listing().replace('<FirstPart>', '<FirstPart>x')],
  ])('is shown and flagged when it %s', (_, message) => {
    expect(read(soap.envelope(message))).toMatchObject({
      answers: 'Q1',
      flaws: [{ kind: 'invalid' }],
      record: { site: clean.record.site },
    });
  });

  it.each([
    ['NotFound', soap.fault('NotFound')],
    ['RequestDuplicate', soap.fault('DuplicateRequest', '', 'Requester')],
    ['RequestRefused', soap.fault('NotFound', soap.status('RequestDenied'))],
    ['Requester', soap.fault('')],
    ['Requester', soap.fault('SomethingElse')],
    ['Responder', soap.fault('', '', 'Receiver')],
    ['Responder', soap.fault('Ok', soap.status('OkMore'), 'Receiver')],
    ['VersionMismatch', soap.fault('', '', 'VersionMismatch')],
    ['NotFound', soap.oldFault('aqs:NotFound')],
    ['NotFound', soap.oldFault('s:Client', soap.status('NotFound'))],
    ['Requester', soap.oldFault('s:Client.Authentication')],
    ['Responder', soap.oldFault('')],
  ])('maps a fault to %s (%#)', (code, text) => {
    expect(read(text).record.status).toEqual({ code, message: 'Declined' });
  });

  it("keeps an ALI's own code, the key and the rest of a fault's detail", () => {
    const { record, flaws } = read(
      soap.fault('appl-x-Busy', `${soap.KEY}<ExpectedVersion>2.0</ExpectedVersion>`),
    );
    expect(flaws).toBeUndefined();
    expect(record).toMatchObject({
      status: { code: 'Unknown', received: 'urn:nena-org:dtc:aqs:status:appl-x:Busy' },
      callbackNumber: '9025550142',
      otherFields: [{ path: 'ExpectedVersion', value: '2.0' }],
    });
  });

  it.each([
    ['malformed', ''],
    ['malformed', 'Service unavailable'],
    ['malformed', soap.envelope(soap.listing()).slice(0, -5)],
    ['doctype', '<!DOCTYPE html><html/>'],
    ['too-deep', soap.envelope('<a>'.repeat(70))],
    ['unknown-root', soap.envelope('')],
    ['unknown-root', soap.advisory('Alert')],
  ])('is refused whole as %s (%#)', (cause, text) => {
    expect(read(text)).toEqual({ kind: 'unreadable', cause, detail: expect.any(String) });
  });
});

describe('the reply to GetAdvisory', () => {
  it('gives an alert, and says when another is pending', () => {
    expect(poll(soap.advisory('Alert', 'Storm'))).toEqual({
      kind: 'advisories',
      news: [{ kind: 'alert', text: 'Storm' }],
      more: false,
      leaving: false,
    });
    expect(poll(soap.advisory('Alert', 'Storm', 'OkMore')).more).toBe(true);
  });

  it.each([
    soap.NONE_PENDING,
    soap.oldFault('s:Client'),
    soap.envelope(`<AdvisoryResponse>${soap.status('NotFound')}</AdvisoryResponse>`),
  ])('is no news when it holds none (%#)', (text) => {
    expect(poll(text)).toEqual({ kind: 'advisories', news: [], more: false, leaving: false });
  });
});
