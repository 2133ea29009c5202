/** The Error Return file (section 6). */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Rejection } from './customer-file.ts';
import type { ErrorCode } from './error-codes.ts';
import { fieldOf, HEADER, recordOf, TRAILER, TRANSACTION, withField, zeroFilled } from './layout.ts';
import { LineWriter } from './line-writer.ts';

export interface Returned {
  readonly record: string;
  readonly codes: readonly ErrorCode[];
}

export type Verdict =
  Rejection | { readonly kind: 'processed'; readonly header: string; readonly returned: Iterable<Returned> };

/** Section 6.3 does not say what its second number counts. Here it counts attempts, so no answer replaces another. */
export function errorReturnPath(folder: string, company: string, sequence: number): string {
  for (let attempt = 1; ; attempt++) {
    const path = join(folder, `${company}${zeroFilled(sequence, 5)}E.${String(attempt).padStart(5, '0')}`);
    if (!existsSync(path)) return path;
  }
}

/** YY:MM:DD:HH:MM, in local time. */
function timeOf(wall: number): string {
  const at = new Date(wall);
  return [at.getFullYear() % 100, at.getMonth() + 1, at.getDate(), at.getHours(), at.getMinutes()]
    .map((part) => zeroFilled(part, 2))
    .join(':');
}

function headerOf(company: string, verdict: Verdict, time: string): string {
  const rejection = verdict.kind === 'rejected' ? verdict : undefined;
  const received = verdict.kind === 'processed' ? verdict.header : '';
  return recordOf(
    [HEADER.type, 'H'],
    [HEADER.company, company],
    [HEADER.contactName, fieldOf(received, HEADER.contactName)],
    [HEADER.contactNumber, fieldOf(received, HEADER.contactNumber)],
    [HEADER.time, time],
    [HEADER.status, rejection?.status ?? 'File OK'],
    [HEADER.feedback, rejection?.feedback ?? ''],
  );
}

export function writeErrorReturn(path: string, company: string, verdict: Verdict, wall: number): void {
  LineWriter.write(path, '\r', (writer) => {
    const time = timeOf(wall);
    writer.add(headerOf(company, verdict, time));
    let count = 0;
    for (const { record, codes } of verdict.kind === 'processed' ? verdict.returned : []) {
      writer.add(withField(record, TRANSACTION.information, codes.join(' ')));
      count += 1;
    }
    // A file has at least three records (sections 5.4 and 6.4).
    if (count === 0) {
      const message = verdict.kind === 'rejected' ? verdict.reason : 'No errors found';
      writer.add(recordOf([TRANSACTION.information, message.replace(/[^ -~]/gu, '?')]));
    }
    writer.add(
      recordOf([TRAILER.type, 'T'], [TRAILER.time, time], [TRAILER.count, zeroFilled(count || 1, 6)]),
    );
  });
}
