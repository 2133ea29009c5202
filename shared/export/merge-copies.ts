import type { LocationRow } from '../log/rows.ts';
import { type ExportedLocation, exportedLocation } from './locations.ts';
import type { Provenance } from './table.ts';

/** One workstation's locations for a call. */
export interface Copy {
  readonly journal: string;
  readonly rows: readonly LocationRow[];
}

/** What the ALI said, apart from when and how it reached one workstation. */
function contentOf(row: LocationRow): string {
  const { id, seq, owner, source, callId, position, receivedAt, decision, ...content } = exportedLocation(
    row,
    {},
  );
  return JSON.stringify(content);
}

function wasDecided({ decision }: LocationRow): boolean {
  return decision === 'accepted' || decision === 'discarded';
}

/**
 * One call's locations, oldest first, with one row for each that several workstations saw. A location that one of
 * them received twice keeps both rows, and so does one that two people decided differently.
 */
export function mergeCopies(copies: readonly Copy[], from: Provenance): ExportedLocation[] {
  const merged: { row: LocationRow; readonly content: string; readonly journals: string[] }[] = [];
  for (const { journal, rows } of copies) {
    for (const row of rows.toSorted((a, b) => a.seq - b.seq)) {
      const content = contentOf(row);
      const same = merged.find(
        (each) =>
          each.content === content &&
          !each.journals.includes(journal) &&
          !(wasDecided(row) && wasDecided(each.row) && row.decision !== each.row.decision),
      );
      if (!same) merged.push({ row, content, journals: [journal] });
      else {
        same.journals.push(journal);
        if (wasDecided(row) && !wasDecided(same.row)) same.row = row;
      }
    }
  }
  return merged
    .map(({ row, journals }) => exportedLocation(row, { workstations: journals.join(' '), ...from }))
    .sort((a, b) => a.receivedAt.localeCompare(b.receivedAt));
}
