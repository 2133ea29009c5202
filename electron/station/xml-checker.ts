/** Well-formedness and XSD validation (BID-0013 section 7.2), by libxml2. It has no file system and no network. */
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  type ErrorDetail,
  ParseOption,
  XmlBufferInputProvider,
  XmlDocument,
  XmlElement,
  XmlLibError,
  XsdValidator,
  xmlCleanupInputProvider,
  xmlRegisterInputProvider,
} from 'libxml2-wasm';
import type { XmlChecker } from '../../shared/xml/checker.ts';
import { causeOf } from './plain-error.ts';
import { readSchemaSet, schemaError } from './schema-set.ts';

type Verdict = ReturnType<XmlChecker['check']>;

/** This file and its bundle both lie two folders below the root. A `new URL` here would be bundled as an asset. */
const BUILT_IN_SCHEMAS = join(dirname(fileURLToPath(import.meta.url)), '..', '..', 'schemas');

const MAX_PROBLEMS = 5;
const MAX_PROBLEM_LENGTH = 200;

/**
 * libxml2-wasm works out the path of each invalid element, in time that grows with its siblings, so a huge invalid
 * message could hold up every link for seconds. A full record has about 150 tags.
 */
const MAX_VALIDATED_TAGS = 5000;

/** libxml2's levels. Only a fatal error breaks XML 1.0; a fault of namespaces is an ordinary one. */
const ERROR = 2;
const FATAL = 3;

const PARSING = {
  option: ParseOption.XML_PARSE_IGNORE_ENC | ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_NONET,
};

function errorsOf(error: unknown): ErrorDetail[] {
  return error instanceof XmlLibError ? error.details.filter(({ level }) => level >= ERROR) : [];
}

/** One short line, without the namespace that libxml2 puts before every name. */
function shorten(message: string): string {
  const line = message
    .slice(0, 10 * MAX_PROBLEM_LENGTH)
    .replace(/\{(?:urn|https?):[^{}\s]*\}/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return line.length > MAX_PROBLEM_LENGTH ? `${line.slice(0, MAX_PROBLEM_LENGTH - 1).toWellFormed()}…` : line;
}

function problemsOf(error: unknown): string[] {
  const messages = errorsOf(error).map(({ message }) => message);
  return [...new Set(messages.length > 0 ? messages : [causeOf(error)])].slice(0, MAX_PROBLEMS).map(shorten);
}

function parseFailure(error: unknown): Verdict {
  const errors = errorsOf(error);
  const fatal = errors.find(({ level }) => level >= FATAL);
  if (!fatal && errors.length > 0) return { wellFormed: true, problems: problemsOf(error) };
  return {
    wellFormed: false,
    reason: shorten(fatal ? `Line ${fatal.line}: ${fatal.message}` : causeOf(error)),
  };
}

/** No set of AQS schemas describes SOAP itself, so of an envelope only the message counts, and a fault not at all. */
function messageOf({ root }: XmlDocument): XmlElement | undefined {
  if (root.name !== 'Envelope') return root;
  const message = root.get('*[local-name() = "Body"]/*[local-name() != "Fault"]');
  return message instanceof XmlElement ? message : undefined;
}

class SchemaChecker implements XmlChecker {
  readonly #validator: XsdValidator;
  /** The compiled schema points into its source, which would be freed if nothing held it. */
  readonly source: XmlDocument;

  constructor(source: XmlDocument) {
    this.source = source;
    this.#validator = XsdValidator.fromDoc(source);
  }

  check(text: string): Verdict {
    let document: XmlDocument;
    try {
      document = XmlDocument.fromBuffer(Buffer.from(text), PARSING);
    } catch (error) {
      return parseFailure(error);
    }
    try {
      if (text.split('<', MAX_VALIDATED_TAGS + 2).length > MAX_VALIDATED_TAGS + 1) {
        return { wellFormed: true, problems: [`Not validated: it has over ${MAX_VALIDATED_TAGS} tags.`] };
      }
      const message = messageOf(document);
      if (message) this.#validator.validate(message);
      return { wellFormed: true, problems: [] };
    } catch (error) {
      return { wellFormed: true, problems: problemsOf(error) };
    } finally {
      document.dispose();
    }
  }
}

async function compile(schemas: string): Promise<XmlChecker> {
  const { root, documents } = await readSchemaSet(schemas);
  const buffers = [...documents].map(([location, { xml }]) => [location, Buffer.from(xml)]);
  const source = XmlDocument.fromString(root);
  // The provider is global to libxml2, so nothing may be awaited until it is removed.
  xmlRegisterInputProvider(new XmlBufferInputProvider(Object.fromEntries(buffers)));
  try {
    return new SchemaChecker(source);
  } catch (error) {
    source.dispose();
    const [first] = errorsOf(error);
    const cause = shorten(first?.message ?? causeOf(error)).replace(/\.$/, '');
    throw schemaError(documents.get(first?.file ?? '')?.path ?? schemas, cause);
  } finally {
    xmlCleanupInputProvider();
  }
}

let builtIn: Promise<XmlChecker> | undefined;

/** `schemas` names a folder of XSD files or one root XSD. Rejects with a PlainError when they cannot be used. */
export function loadXmlChecker(schemas?: string): Promise<XmlChecker> {
  if (schemas !== undefined) return compile(schemas);
  // A compiled schema is never freed, so every station in a process shares this one.
  builtIn ??= compile(BUILT_IN_SCHEMAS);
  return builtIn;
}
