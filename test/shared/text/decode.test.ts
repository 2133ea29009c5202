import { expect, test } from 'vitest';
import { decodeXml } from '../../../shared/text/decode.ts';
import { decodeWindows1252 } from '../../../shared/text/windows-1252.ts';

const XML = '<a>CÔTÉ</a>';
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${XML}`;
const little = (text) => Buffer.from(text, 'utf16le');
const big = (text) => little(text).swap16();

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16LE', little],
  ['UTF-16BE', big],
])('%s is read with or without a BOM, whatever line breaks lie around it', (_, encode) => {
  for (const bom of ['', '\ufeff'])
    for (const own of ['', '\n', '\r\n'])
      for (const between of ['', '\n', '\r\n'].map((text) => Buffer.from(text)))
        expect(decodeXml(Buffer.concat([between, encode(bom + XML + own), between]))).toEqual({ text: XML });
});

test.each(['ISO-8859-1', 'windows-1252', 'iso-8859-15'])('a declaration of %s is believed', (encoding) => {
  expect(decodeXml(Buffer.from(declared(encoding), 'latin1'))).toEqual({ text: declared(encoding) });
});

test.each(['UTF-16', 'no-such-encoding'])('UTF-8 that claims to be %s is still read', (encoding) => {
  expect(decodeXml(Buffer.from(declared(encoding)))).toEqual({ text: declared(encoding) });
});

test('bytes that claim UTF-8 and are not are read as Windows-1252, and say so', () => {
  expect(decodeXml(Buffer.from(`${declared('UTF-8')}\x8c\x92`, 'latin1'))).toEqual({
    text: `${declared('UTF-8')}Œ’`,
    readAs: 'windows-1252',
  });
});

test.each(['CÔTÉ, Lévis', 'L’ANSE', 'ᐃᖃᓗᐃᑦ', 'é𝄞'])(
  'a stray byte leaves the UTF-8 of %s as it is, and is flagged',
  (text) => {
    expect(
      decodeXml(Buffer.concat([Buffer.from(text), Buffer.of(0xc9), Buffer.from(text), Buffer.of(0x9c)])),
    ).toEqual({
      text: `${text}É${text}œ`,
      readAs: 'windows-1252',
    });
  },
);

test('Windows-1252 that spells a UTF-8 character by chance is still Windows-1252', () => {
  const bytes = Buffer.from('\xab\xa0caf\xe9\xa0\xbb CAF\xc9\x92S \xc9T\xc9\xa0!', 'latin1');
  expect(decodeXml(bytes).text).toBe('«\xa0café\xa0» CAFÉ’S ÉTÉ\xa0!');
});

test('every byte of Windows-1252 is read as the Encoding Standard has it', () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  expect(decodeWindows1252(bytes)).toBe(new TextDecoder('windows-1252').decode(bytes));
});
