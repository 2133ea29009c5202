/**
 * Reads a set of XSD files into memory, joined under one root, for libxml2 to compile.
 *
 * libxml2 takes one location for a namespace and silently skips any other, while a published set may spread a
 * namespace over several files. So each namespace gets a document that includes its files, and every import is
 * pointed at that. No location that a file names ever reaches libxml2.
 */
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { ParseOption, XmlDocument, type XmlElement, XmlParseError } from 'libxml2-wasm';
import { decodeText } from '../../shared/text/decode.ts';
import { element, type Markup } from '../../shared/xml/write.ts';
import { causeOf, PlainError } from './plain-error.ts';

const XSD = 'http://www.w3.org/2001/XMLSchema';

/** Deep enough for an unpacked archive, and a bound on the search when the setting names a whole disk. */
const FOLDER_DEPTH = 4;

export interface SchemaSet {
  readonly root: string;
  /** Each document under the location by which the others refer to it. `path` is the file that it came from. */
  readonly documents: ReadonlyMap<string, { readonly xml: string; readonly path?: string }>;
}

interface SchemaFile {
  readonly path: string;
  readonly location: string;
  readonly namespace: string | undefined;
  readonly document: XmlDocument;
}

export function schemaError(path: string, cause: string): PlainError {
  return new PlainError(
    `Cannot use the schemas: ${path}: ${cause}. Mend the set, or remove "schemas" from the settings to use the built-in one.`,
  );
}

function unreadable(path: string): (error: unknown) => never {
  return (error) => {
    throw schemaError(path, causeOf(error));
  };
}

async function findSchemas(folder: string, depth: number): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(unreadable(folder));
  const found: string[] = [];
  for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) found.push(...(/\.xsd$/i.test(path) ? [path] : []));
    else if (depth > 0) found.push(...(await findSchemas(path, depth - 1)));
  }
  return found.sort();
}

/** The bytes are believed over the declaration, which an editor leaves as it was when it saves in another encoding. */
async function parseSchema(path: string): Promise<XmlDocument> {
  const { text } = decodeText(await readFile(path).catch(unreadable(path)));
  const option =
    ParseOption.XML_PARSE_IGNORE_ENC | ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_NO_XXE;
  try {
    return XmlDocument.fromBuffer(Buffer.from(text), { option });
  } catch (error) {
    const detail = error instanceof XmlParseError ? error.details.find(({ level }) => level > 1) : undefined;
    const where = detail ? `line ${detail.line}: ${detail.message.split('\n')[0]}` : causeOf(error);
    throw schemaError(path, `it is not well-formed XML (${where})`);
  }
}

/** The file on this machine that a schemaLocation means. Sets made on Windows are loose about case and slashes. */
async function locate(location: string, from: string, known: readonly string[]): Promise<string | undefined> {
  const written = location.trim().replaceAll('\\', '/').replaceAll('%20', ' ');
  if (!/^(\/|[a-z][a-z\d+.-]*:)/i.test(written)) {
    const wanted = resolve(dirname(from), written);
    const near = await findSchemas(dirname(wanted), 0).catch((): string[] => []);
    const match = [...known, ...near].find((path) => path.toLowerCase() === wanted.toLowerCase());
    if (match) return match;
    if ((await stat(wanted).catch(() => undefined))?.isFile()) return wanted;
  }
  return known.find((path) => basename(path).toLowerCase() === basename(written).toLowerCase());
}

function references({ document }: SchemaFile): XmlElement[] {
  return document.find('xs:import | xs:include | xs:redefine', { xs: XSD }) as XmlElement[];
}

function schema(targetNamespace: string | undefined, children: Markup[]): string {
  return element('schema', { xmlns: XSD, targetNamespace }, ...children).xml;
}

class SchemaReader {
  readonly #known: readonly string[];
  readonly #files = new Map<string, SchemaFile>();
  readonly #included = new Set<SchemaFile>();
  readonly #unfound: { path: string; location: string; namespace: string | undefined }[] = [];

  constructor(known: readonly string[]) {
    this.#known = known;
  }

  /** Reads a file and all that it refers to. */
  async read(path: string): Promise<SchemaFile> {
    const seen = this.#files.get(path);
    if (seen) return seen;
    const document = await parseSchema(path);
    const namespace = document.root.attr('targetNamespace')?.value;
    const file = { path, document, namespace, location: `file-${this.#files.size}.xsd` };
    this.#files.set(path, file);
    if (document.root.name !== 'schema' || document.root.namespaceUri !== XSD) {
      throw schemaError(path, 'it is not an XML Schema');
    }
    for (const reference of references(file)) await this.#follow(file, reference);
    return file;
  }

  async #follow(file: SchemaFile, reference: XmlElement): Promise<void> {
    const location = reference.attr('schemaLocation')?.value;
    const path = location === undefined ? undefined : await locate(location, file.path, this.#known);
    const target = path === undefined ? undefined : await this.read(path);
    if (reference.name === 'import') {
      const namespace = reference.attr('namespace')?.value;
      if (location && (!target || target.namespace !== namespace)) {
        this.#unfound.push({ path: file.path, location, namespace });
      }
      return;
    }
    if (!target) throw schemaError(file.path, `it includes ${location}, which is not in the set`);
    reference.setAttr('schemaLocation', target.location);
    this.#included.add(target);
  }

  join(): SchemaSet {
    const files = [...this.#files.values()];
    const documents = new Map<string, { xml: string; path?: string }>();
    const locations = new Map<string | undefined, string>();
    for (const [namespace, members] of Map.groupBy(files, (file) => file.namespace)) {
      const outermost = members.filter((file) => !this.#included.has(file));
      // Included files with no namespace take their includer's. Files that include each other need a way in.
      if (outermost.length === 0 && namespace === undefined) continue;
      const includes = (outermost.length > 0 ? outermost : members).map(({ location }) =>
        element('include', { schemaLocation: location }),
      );
      const location = `namespace-${locations.size}.xsd`;
      locations.set(namespace, location);
      documents.set(location, { xml: schema(namespace, includes) });
    }
    const missing = this.#unfound.find(({ namespace }) => !locations.has(namespace));
    if (missing) {
      const wanted = `${missing.location} for ${missing.namespace ?? 'no namespace'}`;
      throw schemaError(missing.path, `it imports ${wanted}, which is not in the set`);
    }
    for (const file of files) {
      for (const reference of references(file).filter(({ name }) => name === 'import')) {
        const location = locations.get(reference.attr('namespace')?.value);
        if (location) reference.setAttr('schemaLocation', location);
      }
      documents.set(file.location, { xml: file.document.root.toString({ format: false }), path: file.path });
    }
    const imports = [...locations].map(([namespace, schemaLocation]) =>
      element('import', { namespace, schemaLocation }),
    );
    return { root: schema('urn:ali-console:schema-set', imports), documents };
  }

  dispose(): void {
    for (const { document } of this.#files.values()) document.dispose();
  }
}

/** `source` is a folder of XSD files, or one file that leads to the rest. */
export async function readSchemaSet(source: string): Promise<SchemaSet> {
  const path = resolve(source);
  const isFolder = (await stat(path).catch(unreadable(path))).isDirectory();
  const known = await (isFolder ? findSchemas(path, FOLDER_DEPTH) : findSchemas(dirname(path), 0));
  if (isFolder && known.length === 0) throw schemaError(path, 'it holds no .xsd file');
  const reader = new SchemaReader(known);
  try {
    for (const file of isFolder ? known : [path]) await reader.read(file);
    return reader.join();
  } finally {
    reader.dispose();
  }
}
