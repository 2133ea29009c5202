/** Training's SOAP ALI, which knows the same callers as its NENA ALI. */
import type { AliRecord } from '../../../shared/ali/record.ts';
import { bareRecord, lookUp, planCall } from '../calls.ts';
import { locateHandset } from '../handset.ts';
import type { PeerContext } from '../peers.ts';
import type { Peer } from '../phone-system.ts';
import { SoapAli } from './soap-ali.ts';

/** Both ends are one process, so frequent polls would only fill the journal. */
const POLL_SECONDS = 3600;

export async function startSoapPeer({ clock, checker }: PeerContext): Promise<Peer> {
  const callers = new Map<string | undefined, (isFirst: boolean) => AliRecord>();
  const find = (type: string, number: string): AliRecord =>
    type === 'Manual' || type === 'Test'
      ? lookUp(number)
      : (callers.get(number)?.(type === 'Normal') ?? bareRecord('NotFound', number));
  const ali = new SoapAli({ clock, checker, find });
  return {
    network: 'nena',
    settings: { links: [{ type: 'aqs-soap', url: await ali.start(), pollSeconds: POLL_SECONDS }] },
    place(kind, answering): ReturnType<Peer['place']> {
      const { record, wireless } = planCall(kind, answering);
      const since = clock.monotonic();
      let fixes = 0;
      callers.set(record.callbackNumber, (isFirst) => {
        if (!wireless) return record;
        if (isFirst) return { ...record, status: { code: 'OkMore' } };
        const now = new Date(clock.wall()).toISOString();
        return { ...record, phase2: locateHandset(wireless.trip, clock.monotonic() - since, fixes++, now) };
      });
      return { number: record.callbackNumber, esrd: record.esrd };
    },
    hangUp: ({ number }): void => void callers.delete(number),
    close: (): Promise<void> => ali.close(),
  };
}
