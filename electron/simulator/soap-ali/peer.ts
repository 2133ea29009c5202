/** Training's SOAP ALI, which knows the same callers as its NENA ALI. */
import { planCall } from '../calls.ts';
import { Callers } from '../nena-ali/callers.ts';
import type { PeerContext } from '../peers.ts';
import type { Peer } from '../phone-system.ts';
import { SoapAli } from './soap-ali.ts';

/** Both ends are one process, so frequent polls would only fill the journal. */
const POLL_SECONDS = 3600;

export async function startSoapPeer({ clock, checker }: PeerContext): Promise<Peer> {
  const callers = new Callers(clock);
  const ali = new SoapAli({ checker, find: (type, number) => callers.find(type, number) });
  return {
    network: 'nena',
    settings: { links: [{ type: 'aqs-soap', url: await ali.start(), pollSeconds: POLL_SECONDS }] },
    place(kind, answering): ReturnType<Peer['place']> {
      const plan = planCall(kind, answering);
      callers.add(plan);
      return { number: plan.record.callbackNumber, esrd: plan.record.esrd };
    },
    hangUp: ({ number }): void => callers.forget(number),
    close: (): Promise<void> => ali.close(),
  };
}
