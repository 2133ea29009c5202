/** What the type check demands of a language other than English. */

export type Placeholders<Message> = Message extends `${string}{{${infer Name}}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

type Same<A, B> = [A, B] extends [B, A] ? true : false;

/** `Words` satisfies this only with exactly the keys of `English`, and the same placeholders in each. */
export type Translation<English, Words> = {
  readonly [Key in keyof English]: Key extends keyof Words
    ? Same<Placeholders<English[Key]>, Placeholders<Words[Key]>> extends true
      ? string
      : { readonly needsPlaceholders: Placeholders<English[Key]> }
    : string;
} & { readonly [Key in Exclude<keyof Words, keyof English>]: { readonly notInEnglish: Key } };
