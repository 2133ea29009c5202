import { loadXmlChecker } from '../../../electron/station/xml-checker.ts';
import { readLocationDocument } from '../../../shared/pidf/document.ts';
import { presence, tuple } from './documents.ts';

const checker = await loadXmlChecker();

export const read = (document) => readLocationDocument(Buffer.from(document), checker);
export const recordOf = (...holders) => read(presence(...holders)).record;
export const shapeOf = (xml) => recordOf(tuple(xml)).phase2.shape;
export const valuesListed = ({ otherFields }) => otherFields.map(({ value }) => value);
