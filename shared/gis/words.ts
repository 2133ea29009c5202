const LIGATURES: Readonly<Record<string, string>> = { Œ: 'OE', Æ: 'AE' };

/** A name's words as an ALI would write them: upper case, with no accents or punctuation. */
export function wordsOf(name: string): string[] {
  const plain = name
    .normalize('NFKD')
    .toUpperCase()
    .replace(/\p{M}|['’ʼ`](?=S\b)/gu, '')
    .replace(/[ŒÆ]/g, (ligature) => LIGATURES[ligature] ?? ligature);
  return plain.split(/[^\p{L}\p{N}]+|ʼ/u).filter(Boolean);
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** From groups such as `AVE/AV/AVENUE`, each spelling to the first of its group. */
export function spellings(groups: string): ReadonlyMap<string, string> {
  return new Map(
    [...wordSet(groups)].flatMap((group) => {
      const words = group.split('/');
      return words.map((word) => [word, words[0] ?? word] as const);
    }),
  );
}
