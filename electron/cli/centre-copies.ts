/** What `restore` and `verify --centre` share: reaching the centre, and naming one of its copies. */
import { isForbidden } from '../station/centre/bus.ts';
import { unnamedMember } from '../station/centre/centre.ts';
import { type Connection, dial } from '../station/centre/dial.ts';
import { isCopyOf, type KnownCopy, knownCopies } from '../station/centre/journals/resume.ts';
import { MEMBER } from '../station/centre/names.ts';
import { isMissingStream } from '../station/centre/stores.ts';
import { causeOf, errorCode, PlainError } from '../station/plain-error.ts';
import { readSettings } from '../station/settings/read-settings.ts';

export interface CopyOptions {
  readonly config: string;
  readonly dataDir: string;
  readonly member?: string;
  /** A copy's token, or a `workstation`. */
  readonly journal?: string;
}

/** A copy is outside text, and a terminal obeys control characters. */
export function describeCopy({ token, held, end }: KnownCopy): string {
  const rest = held ? `${held.journal}, to entry ${end.seq} at ${held.head.last.at}` : 'every day purged';
  return `${token} (${rest})`.replace(/\p{Cc}/gu, ' ');
}

function explain(error: unknown, member: string): unknown {
  if (error instanceof PlainError) return error;
  if (isForbidden(error))
    return new PlainError(
      `This machine may not read the journals of ${member}. Use a supervisor's credentials.`,
    );
  if (isMissingStream(error)) return new PlainError(`The centre keeps no journals for ${member}.`);
  const culprit = /^E[A-Z]+$/.test(errorCode(error) ?? '')
    ? 'Cannot use the data folder'
    : 'The centre stopped answering';
  return new PlainError(`${culprit}: ${causeOf(error)}. Run the command again.`);
}

/** Gives `work` the member's copies, or those that `journal` names. There is at least one. */
export async function withCopies<Result>(
  { config, member: named, journal }: CopyOptions,
  work: (centre: Connection, copies: readonly KnownCopy[]) => Promise<Result>,
): Promise<Result> {
  if (named !== undefined && !MEMBER.test(named))
    throw new PlainError("A member's name is up to 63 letters, digits, - or _.");
  const settings = await readSettings(config);
  if (!settings.psap) throw new PlainError(`${config} names no centre. Add "psap" to it.`);
  const centre = await dial(settings.psap, unnamedMember(settings));
  if (centre.kind === 'alone')
    throw new PlainError(`Cannot reach the centre: ${centre.detail ?? centre.cause}`);
  const member = named ?? centre.member;
  try {
    const all = await knownCopies(centre, member);
    if (all.length === 0) throw new PlainError(`The centre holds no journal of ${member}.`);
    const copies = all.filter(
      (copy) => journal === undefined || copy.token === journal || isCopyOf(copy, journal),
    );
    if (copies.length === 0)
      throw new PlainError(
        `${member} has no journal ${journal}. It has: ${all.map(describeCopy).join('; ')}.`,
      );
    return await work(centre, copies);
  } catch (error) {
    throw explain(error, member);
  } finally {
    await centre.nats.close();
  }
}
