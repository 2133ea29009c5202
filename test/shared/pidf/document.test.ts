import { describe, expect, it } from 'vitest';
import { MAX_DOCUMENT_BYTES, opensLocationDocument } from '../../../shared/pidf/document.ts';
import { sessionOpen } from '../../support/messages.ts';
import { circle, civic, HOME, held, presence, tuple } from './documents.ts';
import { read, valuesListed } from './read.ts';

const DOCUMENT = presence(tuple(civic(HOME) + circle()));

describe('a location document', () => {
  it('may be a civic address alone', () => {
    expect(read('<civicAddress><RD>Elm</RD></civicAddress>')).toMatchObject({
      type: 'CivicAddress',
      record: { site: { kind: 'civic', address: { streetName: 'Elm' } } },
      flaws: [],
    });
  });

  it('may be a HELD response, with a location and references', () => {
    const uris =
      '<locationUriSet expires="2026-06-04T15:00:00Z"><locationURI> https://lis.example/a\n</locationURI></locationUriSet>';
    expect(read(held('locationResponse', uris + DOCUMENT))).toMatchObject({
      type: 'LocationResponse',
      record: { status: { code: 'Ok' }, phase2: { shape: { radius: 25 } } },
      references: { uris: ['https://lis.example/a'], expires: '2026-06-04T15:00:00Z' },
    });
  });

  it.each([
    ['locationUnknown', 'NotFound'],
    ['timeout', 'Responder'],
  ])('may be the HELD error %s, whose status is %s', (code, status) => {
    expect(read(held('error', '<message>Sorry</message>', `code="${code}"`))).toMatchObject({
      type: 'HeldError',
      code,
      record: { status: { code: status, received: code, message: 'Sorry' } },
    });
  });

  it('may be a HELD request', () => {
    const wanted = '<locationType exact="true">geodetic\n civic</locationType>';
    expect(read(held('locationRequest', wanted, 'responseTime="emergencyDispatch"'))).toMatchObject({
      locationTypes: ['geodetic', 'civic'],
      exact: true,
      responseTime: 'emergencyDispatch',
    });
    expect(read(held('locationRequest'))).toMatchObject({ locationTypes: ['any'], exact: false });
  });

  it('lists its usage rules and who provided it', () => {
    const extra =
      '<gp:usage-rules><gp:retransmission-allowed>no</gp:retransmission-allowed></gp:usage-rules><gp:provided-by>Sample Tel</gp:provided-by>';
    expect(valuesListed(read(DOCUMENT.replace('<gp:usage-rules/>', extra)).record)).toEqual(
      expect.arrayContaining(['no', 'Sample Tel']),
    );
  });

  it.each([
    ['a BOM and CRLF', Buffer.from(`\ufeff${DOCUMENT.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${DOCUMENT}`, 'utf16le')],
    ['Windows-1252', Buffer.from(DOCUMENT, 'latin1')],
    ['a comment first', Buffer.from(`<?xml version="1.0"?><!-- <Ok/> -->${DOCUMENT}`)],
  ])('saved with %s is known and gives the same record', (_, bytes) => {
    expect(opensLocationDocument(bytes)).toBe(true);
    expect(read(bytes).record).toEqual(read(DOCUMENT).record);
  });

  it('is told apart from an AQS message', () => {
    expect(opensLocationDocument(Buffer.from(sessionOpen()))).toBe(false);
  });

  it.each([
    ['malformed', DOCUMENT.slice(0, -12)],
    ['doctype', `<!DOCTYPE presence>${DOCUMENT}`],
    ['too-deep', presence('<a>'.repeat(70) + '</a>'.repeat(70))],
    ['too-large', presence(' '.repeat(MAX_DOCUMENT_BYTES))],
    ['unknown-root', '<html/>'],
  ])('is refused whole as %s', (cause, text) => {
    expect(read(text)).toEqual({ type: 'Unreadable', cause, detail: expect.any(String) });
  });
});
