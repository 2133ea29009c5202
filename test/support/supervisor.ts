import { expect } from 'vitest';

export const SUPERVISOR = 'Night supervisor';
export const PASSWORD = 'très long mot de passe';

/** For the `supervisors` setting: version 1 of the hash, at the least cost that it allows. */
export const SUPERVISORS = [
  {
    name: SUPERVISOR,
    hash: 'scrypt:1:14:8:1:845b4d713d5cd4b193f98bca00e57a32:0ce7c4aa91ae09ac4c53b27479ecb808e513d84658fc70f3ca157c44bd012a40',
  },
];

/** Signs in the whole of a workstation that has `SUPERVISORS` or is training, and so every screen of it. */
export async function signIn(workstation) {
  const reply = await workstation.request({ type: 'sign-in', name: SUPERVISOR, password: PASSWORD });
  expect(reply).toEqual({ ok: true, value: undefined });
}

/** Signs in, and reads a call or lookup from the workstation's own journal. */
export async function historyOf(workstation, key) {
  await signIn(workstation);
  const journal = workstation.view().workstation;
  return (await workstation.request({ type: 'read-history', journal, key })).value;
}
