import { vi } from 'vitest';
import { exportLog } from '../../electron/cli/export.ts';

/** What `ali-console export --format jsonl` prints. */
export async function exported(dataDir, options, clock) {
  const streams = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true),
  );
  try {
    await exportLog({ dataDir, format: 'jsonl', ...options }, clock);
    const [lines, problems] = streams.map(({ mock }) => mock.calls.map(([text]) => text));
    return { rows: lines.map((line) => JSON.parse(line)), problems: problems.join('') };
  } finally {
    for (const stream of streams) stream.mockRestore();
  }
}
