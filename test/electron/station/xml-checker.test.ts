import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { diag } from 'libxml2-wasm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PlainError } from '../../../electron/station/plain-error.ts';
import { loadXmlChecker } from '../../../electron/station/xml-checker.ts';
import * as wire from '../../support/messages.ts';

const VALID = { wellFormed: true, problems: [] };
const flagged = (words) => ({
  wellFormed: true,
  problems: expect.arrayContaining([expect.stringContaining(words)]),
});
const checker = await loadXmlChecker();
const withFix = (fields) => wire.response(wire.fix(), fields);
const samples = join(import.meta.dirname, '../../fixtures/wire');

function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'ali-schemas-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

describe('what an ALI sends', () => {
  test.each(readdirSync(samples).filter((name) => name.endsWith('.xml')))('%s is valid', (name) => {
    expect(checker.check(readFileSync(join(samples, name), 'utf8'))).toEqual(VALID);
  });

  test.each([
    wire.wireline,
    wire.phase1,
    wire.fix,
    wire.locationError,
    wire.missed,
    wire.transferred,
    wire.aniFailure,
    wire.anonymous,
    wire.notFound,
    wire.refusal,
    wire.receipt,
    wire.listing,
  ])('%o is valid', (build) => {
    expect(checker.check(wire.response(build()))).toEqual(VALID);
  });

  test.each([
    [
      'unknown elements',
      withFix({ extraXml: '<ali:New a="1"><ali:Newer/></ali:New><x xmlns="urn:x">1</x>' }),
    ],
    ['any order', withFix().replace(/(<aqs:Status>.*<\/aqs:Status>)(.*)(<\/aqs:QueryResponse>)/, '$2$1$3')],
    ['blank values', withFix({ latitude: '', confidence: ' ', fixedAt: '\n', waited: '', psapId: '' })],
    ['padded values', withFix({ fixedAt: ` ${wire.START} `, waited: '\nPT23.000S ', latitude: ' +46.2 ' })],
    ['a padded URI', withFix().replace(/urn:[^<"]*OkMore/, '\n  $&\n')],
    ['a padded advisory type', wire.alert('Flood').replace(/urn:[^<"]*Alert/, ' $& ')],
    ['twenty decimal places', withFix({ longitude: '-63.12345678901234567890' })],
    ['75 accented letters', withFix({ streetName: 'É'.repeat(75) })],
    ['SessionOK', wire.sessionOk().replaceAll('SessionOk', 'SessionOK')],
    ['Id', wire.alert('Flood').replace(' ID=', ' Id=')],
    ['TrunkId', withFix().replaceAll('TrunkID', 'TrunkId').replace(' ID=', ' Id=')],
    ['ANIfailure000', withFix({ status: 'ANIfailure000' })],
    ['DuplicateRequest', wire.response(wire.refusal('DuplicateRequest'))],
  ])('may have %s', (_, xml) => {
    expect(checker.check(xml)).toEqual(VALID);
  });

  test.each([
    [{ latitude: 'abc' }, 'Latitude'],
    [{ latitude: '123' }, 'Latitude'],
    [{ longitude: '-180.1' }, 'Longitude'],
    [{ uncertainty: '-1' }, 'Uncertainty'],
    [{ confidence: '250' }, 'Confidence'],
    [{ fixedAt: '2026-02-30T00:00:00Z' }, 'DateStamp'],
    [{ sentAt: 'today' }, 'timestamp'],
    [{ waited: '23 s' }, 'NonAnsweredCallDuration'],
    [{ streetName: 'A'.repeat(76) }, 'StreetName'],
    [{ status: undefined }, 'StatusCode'],
  ])('is flagged for %o', (fields, name) => {
    expect(checker.check(withFix(fields))).toEqual(flagged(name));
  });
});

describe('what the station sends', () => {
  const TCP = 'xmlns="urn:nena-org:dtc:aqstcp"';
  const opened = `<SessionOpenResponse ${TCP} status="urn:nena-org:dtc:aqstcp:status:Ok" version="1.4"/>`;
  const request = `<Request ${TCP} timestamp="${wire.START}"><QueryRequest xmlns="urn:nena-org:dtc:aqs" ID="1">
    <QueryType>urn:nena-org:dtc:aqs:request:Manual</QueryType>
    <QueryKey><NumericKey><FirstPart>9025550142</FirstPart></NumericKey></QueryKey></QueryRequest></Request>`;

  test.each([
    ['an unknown status', opened, ':Ok', ':Fine'],
    ['no timestamp', wire.ok('1'), /timestamp="[^"]*"/, ''],
    ['an unknown attribute', wire.ok('1'), 'inResponseTo', 'inReplyTo'],
    ['no ID', request, ' ID="1"', ''],
    ['a blank key', request, '9025550142', ''],
    ['an unknown element', request, '<QueryKey>', '<Extra/><QueryKey>'],
    ['an unknown advisory type', wire.goingOutOfService(), 'GoingOut', 'Out'],
  ])('is flagged for %s', (_, xml, good, bad) => {
    expect(checker.check(xml)).toEqual(VALID);
    expect(checker.check(xml.replace(good, bad))).toEqual(flagged('Element'));
  });
});

describe('well-formedness', () => {
  test('every cut-off message is malformed', () => {
    const xml = withFix();
    const cuts = Array.from({ length: xml.length }, (_, length) => xml.slice(0, length));
    expect(cuts.filter((cut) => checker.check(cut).wellFormed)).toEqual([]);
  });

  test.each([
    ['crossed tags', '<a><b></a></b>'],
    ['a bare ampersand', '<a>A & B</a>'],
    ['an unknown entity', '<a>&eacute;</a>'],
    ['a control character', '<a>\u0001</a>'],
    ['two roots', '<a/><b/>'],
    ['a second root behind a NUL', '<a/>\0<b/>'],
    ['a cut after hundreds of namespace faults', `<a>${'<x:b/>'.repeat(500)}<c>`],
  ])('%s is malformed', (_, xml) => {
    expect(checker.check(xml)).toEqual({ wellFormed: false, reason: expect.stringMatching(/^Line 1: \S/) });
  });

  test.each([
    ['an undeclared prefix', withFix().replace(/ xmlns:ali="[^"]*"/, '')],
    ['a namespace that is no URI', withFix().replace('urn:bell-canada', 'urn: bell canada')],
    ['a relative namespace', withFix().replace('urn:nena-org:dtc:aqstcp', 'aqstcp')],
    ['XML 1.1', withFix().replace('"1.0"', '"1.1"')],
    ['a lone surrogate', withFix({ customerName: '\ud800' })],
  ])('%s is still readable', (_, xml) => {
    expect(checker.check(xml).wellFormed).toBe(true);
  });

  test.each(['UTF-16', 'ISO-8859-1', 'windows-1252', 'unheard-of'])(
    'a declared %s is ignored',
    (encoding) => {
      const xml = withFix({ streetName: 'É'.repeat(75) }).replace('UTF-8', encoding);
      expect(checker.check(xml)).toEqual(VALID);
      expect(checker.check(`\ufeff${xml}`)).toEqual(VALID);
    },
  );

  test('an external entity is not read', () => {
    const entity = pathToFileURL(join(folderOf({ 'entity.txt': '<unclosed' }), 'entity.txt'));
    const xml = `<!DOCTYPE a [<!ENTITY e SYSTEM "${entity}">]><a>&e;</a>`;
    expect(checker.check(xml).wellFormed).toBe(true);
  });
});

describe('bounds', () => {
  test('problems are few and short', () => {
    const bad = Array.from({ length: 50 }, (_, n) => `<ali:Latitude>${n}${'x'.repeat(900)}</ali:Latitude>`);
    const { problems } = checker.check(withFix({ extraXml: bad.join('') }));
    expect(problems.map(({ length }) => length)).toEqual([200, 200, 200, 200, 200]);
  });

  test('a message of very many tags is readable, and flagged as not validated', () => {
    const extraXml = '<ali:Latitude>x</ali:Latitude>'.repeat(30_000);
    expect(checker.check(withFix({ extraXml }))).toEqual(flagged('Not validated'));
  });

  test('no document outlives its check', () => {
    diag.configure({ enabled: true });
    onTestFinished(() => diag.configure({ enabled: false }));
    for (const xml of [withFix(), withFix({ latitude: 'abc' }), '<a>', '<x:a/>']) checker.check(xml);
    expect(diag.report()).toEqual({});
  });
});

describe('another set of schemas', () => {
  const xsd = (namespace, body) => `<?xml version="1.0" encoding="UTF-8"?>
    <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:a="urn:a" xmlns:b="urn:b"
      ${namespace && `targetNamespace="${namespace}"`} elementFormDefault="qualified">${body}</xs:schema>`;
  const set = {
    'Root.XSD': `\ufeff${xsd(
      'urn:a',
      `<xs:import namespace="urn:b" schemaLocation="LIB\\b%20one.xsd"/>
       <xs:element name="A"><xs:complexType><xs:sequence><xs:element ref="b:B"/></xs:sequence></xs:complexType></xs:element>`,
    )}`,
    'LIB/B One.xsd': Buffer.from(
      `\ufeff${xsd(
        'urn:b',
        `<xs:import namespace="urn:a" schemaLocation="https://schemas.invalid/root.xsd"/>
         <xs:include schemaLocation="../types.xsd"/><xs:element name="B" type="b:Season"/>`,
      )}`,
      'utf16le',
    ),
    'TYPES.xsd': Buffer.from(
      `\ufeff${xsd(
        '',
        '<xs:simpleType name="Season"><xs:restriction base="xs:token"><xs:enumeration value="été"/></xs:restriction></xs:simpleType>',
      )}`,
      'utf16le',
    ).swap16(),
    'more.xsd': xsd('urn:b', '<xs:element name="C" type="xs:int"/>'),
  };

  test.each(['.', 'Root.XSD'])('loads from %s, whatever its names and encodings', async (name) => {
    const other = await loadXmlChecker(join(folderOf(set), name));
    expect(other.check('<A xmlns="urn:a"><B xmlns="urn:b">été</B></A>')).toEqual(VALID);
    expect(other.check('<A xmlns="urn:a"><B xmlns="urn:b">hiver</B></A>')).toEqual(flagged('hiver'));
    expect(checker.check(withFix())).toEqual(VALID);
  });

  test('a folder may spread one namespace over files that do not name each other', async () => {
    expect((await loadXmlChecker(folderOf(set))).check('<C xmlns="urn:b">1</C>')).toEqual(VALID);
  });

  test('two files may include each other', async () => {
    const folder = folderOf({
      'x.xsd': xsd('urn:a', '<xs:include schemaLocation="y.xsd"/><xs:element name="X"/>'),
      'y.xsd': xsd('urn:a', '<xs:include schemaLocation="x.xsd"/><xs:element name="Y"/>'),
    });
    expect((await loadXmlChecker(folder)).check('<Y xmlns="urn:a"/>')).toEqual(VALID);
  });

  test.each([
    ['<xs:schema', /bad\.xsd: it is not well-formed XML \(line 1/],
    ['', /bad\.xsd: it is not well-formed XML/],
    ['<html/>', /bad\.xsd: it is not an XML Schema/],
    [xsd('urn:c', '<xs:include schemaLocation="gone.xsd"/>'), /bad\.xsd: it includes gone\.xsd/],
    [xsd('urn:c', '<xs:import namespace="urn:d" schemaLocation="d.xsd"/>'), /bad\.xsd: it imports d\.xsd/],
    [xsd('urn:c', '<xs:element name="E" type="xs:nonsense"/>'), /bad\.xsd: .*nonsense/],
  ])('a bad file is named with its cause (%#)', async (content, message) => {
    const error = await loadXmlChecker(folderOf({ ...set, 'bad.xsd': content })).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(PlainError);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain('\n');
  });

  test('a missing or empty folder is named', async () => {
    const folder = folderOf({});
    await expect(loadXmlChecker(folder)).rejects.toThrow(`${folder}: it holds no .xsd file`);
    await expect(loadXmlChecker(join(folder, 'gone'))).rejects.toThrow('gone: no such file or folder');
  });
});
