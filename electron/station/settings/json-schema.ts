/** The settings as JSON Schema. It gives the usual spelling of each value, and the station accepts more. */
import { z } from 'zod';
import { settingsSchema } from './schema.ts';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

export interface KnownSetting {
  /** The keys that lead to it, without list indexes. */
  readonly path: readonly string[];
  readonly schema: JsonSchema;
  readonly required: boolean;
}

export function settingsJsonSchema(): JsonSchema {
  const { $schema, ...rest } = z.toJSONSchema(settingsSchema, {
    target: 'draft-7',
    io: 'input',
    override({ zodSchema, jsonSchema }): void {
      // zod leaves out the default of a value that is tidied on its way in.
      if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
    },
  });
  const anyOf = [{ required: ['position'] }, { required: ['positions'] }];
  return {
    $schema,
    title: 'ALI Console settings',
    ...rest,
    allowComments: true,
    allowTrailingCommas: true,
    anyOf,
  };
}

export function knownSettings(
  within: JsonSchema = settingsJsonSchema(),
  above: string[] = [],
): KnownSetting[] {
  const { items, properties = {}, required = [] } = within;
  if (typeof items === 'object' && !Array.isArray(items)) return knownSettings(items, above);
  if (within.oneOf) return within.oneOf.flatMap((each) => knownSettings(each, above));
  return Object.entries(properties).flatMap(([key, schema]) => {
    if (typeof schema !== 'object') return [];
    const path = [...above, key];
    return [{ path, schema, required: required.includes(key) }, ...knownSettings(schema, path)];
  });
}
