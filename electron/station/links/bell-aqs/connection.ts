/** Bell's rules for a connection: the ALI opens the session, and a boundary follows every message. */
import { BOUNDARY, Framer } from '../../../../shared/aqs/framing.ts';
import { PROTOCOL_VERSION } from '../../../../shared/aqs/outbound.ts';
import { connect, disconnect, expire, leave, receive, type Session } from '../../../../shared/aqs/session.ts';
import type { Protocol } from '../aqs-connection.ts';

export const BELL: Protocol<Session> = {
  dialect: 'bell',
  boundary: BOUNDARY,
  framer: () => new Framer(),
  version: () => PROTOCOL_VERSION,
  begin: (now) => ({ session: connect(now), send: [] }),
  receive,
  wake: (session, _now, newId) => expire(session, newId),
  leave,
  disconnect,
};
