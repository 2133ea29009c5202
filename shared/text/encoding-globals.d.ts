// The WHATWG Encoding API is in every runtime that this code meets, but TypeScript ships its types only
// with the DOM's and with Node's, and shared code may see neither.
declare class TextDecoder {
  constructor(label?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  readonly encoding: string;
  decode(bytes: Uint8Array, options?: { stream?: boolean }): string;
}

declare class TextEncoder {
  encode(text: string): Uint8Array;
}
