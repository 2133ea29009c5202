/** The NENA ALI as training uses it. */
import { planCall } from '../calls.ts';
import type { PeerContext } from '../peers.ts';
import type { Peer } from '../phone-system.ts';
import { NenaAli } from './nena-ali.ts';

export async function startNenaPeer(context: PeerContext): Promise<Peer> {
  const ali = new NenaAli(context);
  const port = await ali.start();
  return {
    network: 'nena',
    settings: { links: [{ type: 'nena-aqs', host: '127.0.0.1', port }] },
    place(kind, answering) {
      const plan = planCall(kind, answering);
      ali.expect(plan);
      return { number: plan.record.callbackNumber, esrd: plan.record.esrd };
    },
    close: () => ali.close(),
  };
}
