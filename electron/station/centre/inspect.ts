/** Tries each of the centre's servers as a station would, for `doctor`. It makes no store and says nothing. */
import type { CentreStatus } from '../../../shared/centre/status.ts';
import type { PsapSettings } from '../settings/psap-schema.ts';
import { admit, aloneFor } from './bus.ts';
import { dial } from './dial.ts';

export async function inspectServer(
  psap: PsapSettings,
  server: string,
  unnamed: string,
): Promise<CentreStatus> {
  const connection = await dial({ ...psap, servers: [server] }, unnamed);
  if (connection.kind === 'alone') return connection;
  try {
    const { member } = await admit(connection, (jsm, { stream }) => jsm.streams.info(stream));
    return { kind: 'joined', member };
  } catch (error) {
    return aloneFor(error);
  } finally {
    await connection.nats.close();
  }
}
