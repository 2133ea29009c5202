/** The `positions` setting, by which one file serves a whole fleet. */
import { z } from 'zod';
import { HOST_NAME, hostKey } from './host-names.ts';
import { position } from './values.ts';

const hostName = z
  .string()
  .max(255, 'is too long for a host name')
  .regex(HOST_NAME, 'must be one host name, such as "DESK-01"');

export const positionsSchema = z
  .record(hostName, position, 'must give host names their positions, such as {"DESK-01": "1"}')
  .superRefine((all, context) => {
    const taken = new Set<string>();
    for (const name of Object.keys(all)) {
      const message = 'repeats an earlier host name. Remove one';
      if (taken.has(hostKey(name))) context.addIssue({ code: 'custom', path: [name], message });
      taken.add(hostKey(name));
    }
  })
  .describe("Each workstation's position, by its host name: short or fully qualified, in any letter case.");
