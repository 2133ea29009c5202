/** Where a name may be cut short to fit its line. A street without its direction is another street. */

/** A direction in English or French, in full or abbreviated, or the word that joins two streets. */
const KEPT =
  /^(?:(?:north|south|nord|sud)(?:-?(?:east|west|est|ouest))?|east|west|est|ouest|[ns][ewo]?|[ewo]|&|et)[.,]?$/i;

export interface Piece {
  readonly text: string;
  readonly kept: boolean;
}

export function namePieces(name: string): Piece[] {
  const pieces: Piece[] = [];
  for (const word of name.split(' ')) {
    const [last, kept] = [pieces.at(-1), KEPT.test(word)];
    if (last?.kept === kept) pieces[pieces.length - 1] = { text: `${last.text} ${word}`, kept };
    else pieces.push({ text: word, kept });
  }
  return pieces;
}
