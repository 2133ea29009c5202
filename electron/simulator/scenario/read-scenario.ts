import { open } from 'node:fs/promises';
import { z } from 'zod';
import { decodeText } from '../../../shared/text/decode.ts';
import { causeOf, PlainError } from '../../station/plain-error.ts';
import { describeFaults } from '../../station/settings/describe-fault.ts';
import { parseJson } from '../../station/settings/parse-json.ts';
import { type Scenario, scenarioSchema } from './schema.ts';

export const MAX_SCENARIO_BYTES = 256 * 1024;

const KIND = { name: 'a scenario', needs: '"version", "title" and "caller"' };

/** Reads a scenario as people save it: any common encoding, with comments and trailing commas. */
export function parseScenario(bytes: Uint8Array, file: string): Scenario {
  const fail = (problem: string): never => {
    throw new PlainError(`Cannot use the scenario ${file}: ${problem.replace(/[^.?]$/, '$&.')}`);
  };
  if (bytes.length > MAX_SCENARIO_BYTES) fail('it is larger than 256 KiB, so it is not a scenario');
  const { text } = decodeText(bytes);
  const [tree, value] = parseJson(text, KIND, fail);
  const { data, error } = scenarioSchema.safeParse(value);
  if (data) return data;
  const known = z.toJSONSchema(scenarioSchema, { io: 'input', unrepresentable: 'any' });
  return fail(describeFaults(error.issues, tree, text, known));
}

/** One byte past the limit is enough to refuse the file, whatever its size. */
export async function readScenario(file: string, name: string = file): Promise<Scenario> {
  const chunks = await open(file)
    .then((handle) => handle.createReadStream({ end: MAX_SCENARIO_BYTES }).toArray())
    .catch((error: unknown) => {
      throw new PlainError(`Cannot read the scenario ${name}: ${causeOf(error)}.`);
    });
  return parseScenario(Buffer.concat(chunks), name);
}
