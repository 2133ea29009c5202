/** A question for the ALI, in terms that belong to no wire format. */
export type AliRequest = {
  readonly id: string;
  /** Who asks. */
  readonly position: string;
  readonly number: string;
} & ({ readonly kind: 'rebid'; readonly esrd: string } | { readonly kind: 'look-up' });
