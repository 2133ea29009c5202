export type XmlVerdict =
  | { readonly wellFormed: false; readonly reason: string }
  /** `problems` lists what the schemas object to. */
  | { readonly wellFormed: true; readonly problems: readonly string[] };

/** Well-formedness and XSD validation. The station supplies it, since the schemas are files. */
export interface XmlChecker {
  check(text: string): XmlVerdict;
}
