import { readFileSync } from 'node:fs';
import { brotliCompressSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { packChunk, unpackChunk } from '../../../../../electron/station/centre/journals/chunk.ts';

const fixture = (path) => readFileSync(new URL(`../../../../fixtures/${path}`, import.meta.url));

describe('chunks of format 1', () => {
  it.each([
    ['1.br', '2026-06-04_000000000001', 24],
    ['2.br', '2026-06-05_000000000025', 34],
  ])('reads the sample %s', async (name, file, seq) => {
    const { envelope, bytes } = await unpackChunk(fixture(`chunk-v1/${name}`));
    expect(envelope).toMatchObject({ file, last: { seq }, past: 0, started: { seat: { position: '17' } } });
    expect(bytes.equals(fixture(`journal-v1/journal/${file}.ndjson`))).toBe(true);
  });

  it('refuses what is cut off, of another version, named as a path, or too large once unpacked', async () => {
    const sample = fixture('chunk-v1/1.br');
    const { envelope, bytes } = await unpackChunk(sample);
    for (const bad of [
      sample.subarray(0, -10),
      brotliCompressSync(`${JSON.stringify({ v: 2, ...envelope })}\n`),
      await packChunk({ envelope: { ...envelope, file: `../${envelope.file}` }, bytes }),
      await packChunk({ envelope: { ...envelope, started: { ...envelope.started, seat: 17 } }, bytes }),
      await packChunk({ envelope, bytes: Buffer.alloc(2_000_000) }),
    ])
      expect(await unpackChunk(bad)).toBeUndefined();
  });
});
