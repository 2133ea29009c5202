/** The encoding of a dBASE table: by its .cpg file, else by the language byte of its header. */
import { decodeText } from '../../text/decode.ts';

export type Decoder = (bytes: Uint8Array) => string;

/** The Latin letters of the DOS code pages, from byte 128 on. The Encoding Standard leaves these pages out. */
const DOS_LETTERS: Readonly<Record<string, string>> = {
  437: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ????ƒáíóúñÑªº?????????????????????????????????????????????????????????ß????µ',
  850: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø?Ø?ƒáíóúñÑªº?????????????ÁÂÀ??????????????ãÃ????????ðÐÊËÈıÍÎÏ?????Ì?ÓßÔÒõÕµþÞÚÛÙýÝ',
  863: 'ÇüéâÂà?çêëèïî?À?ÉÈÊôËÏûù?ÔÜ??ÙÛƒ??óú????Î????????????????????????????????????????????????????????ß????µ',
};

const CODE_PAGE_BY_LANGUAGE = new Map([
  ...[0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b].map((id) => [id, '437'] as const),
  ...[0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37].map((id) => [id, '850'] as const),
  [0x1c, '863'],
  [0x6c, '863'],
  [0xc8, '1250'],
  [0xc9, '1251'],
]);

/** Files that claim UTF-8 or Windows-1252 often hold the other, and the bytes tell them apart. */
const byContent: Decoder = (bytes) => decodeText(bytes).text;

/** `ANSI 1250`, `88592` and `ISO-8859-2` are all written. */
function labelOf(codePage: string): string {
  const iso = /8859\D?(\d+)/.exec(codePage)?.[1];
  const windows = /125\d/.exec(codePage)?.[0];
  if (iso) return `iso-8859-${iso}`;
  return windows ? `windows-${windows}` : codePage;
}

export function dbfDecoder(cpg: string | undefined, language: number): Decoder {
  const codePage = cpg || CODE_PAGE_BY_LANGUAGE.get(language) || 'utf-8';
  const letters = DOS_LETTERS[/\d+$/.exec(codePage)?.[0] ?? ''];
  if (letters) {
    return (bytes) =>
      Array.from(bytes, (byte) =>
        byte < 128 ? String.fromCharCode(byte) : (letters[byte - 128] ?? '?'),
      ).join('');
  }
  try {
    const decoder = new TextDecoder(labelOf(codePage));
    return /^(utf-|windows-1252)/.test(decoder.encoding) ? byContent : (bytes) => decoder.decode(bytes);
  } catch {
    return byContent;
  }
}
