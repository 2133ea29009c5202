import { plottableFix } from '../../../../shared/ali/record.ts';
import { presentCall } from '../../../../shared/calls/present.ts';
import { rebidAvailability } from '../../../../shared/calls/rebid.ts';

const near = (a, b) => Math.abs(a - b) < 1e-6;

/** Works a real station through its commands, presses Rebid without pause, and answers from what the screen is given. */
export function scriptedOperator({ view, onScreen, request }) {
  const picture = () => presentCall(onScreen());
  const blocked = () => rebidAvailability(view(), onScreen()).kind === 'blocked';
  const from = (calls, number) => calls.filter((call) => call.callbackNumber === number && !call.ended);
  const commands = {
    nothing: () => [],
    accept: () => [{ type: 'accept', call: onScreen().key, report: onScreen().preview }],
    take: () => [{ type: 'take', call: view().calls.at(-1).key }],
    dismiss: () => view().notices.map(({ key }) => ({ type: 'dismiss', notice: key })),
    'mark-handled': () => view().missed.map(({ key }) => ({ type: 'mark-handled', call: key, note: 'test' })),
    'look-up': ({ number }) => [{ type: 'look-up', number, reason: 'test' }],
  };
  const sights = {
    fix: ({ latitude, longitude }) => {
      const centre = plottableFix(picture().record)?.centre;
      return near(centre?.latitude, latitude) && near(centre?.longitude, longitude) && !picture().preview;
    },
    error: () => !!picture().failure?.error && !picture().current && picture().site.kind === 'tower',
    'no-record': () => picture().record.status.code === 'NotFound' && !picture().site,
    'rebid-unavailable': blocked,
    ended: () => !!onScreen().ended && blocked(),
    'not-ours': () => view().onScreen !== view().calls.at(-1).key,
    'one-call': ({ number }) => from(view().calls, number).length === 1 && picture().site.kind === 'civic',
    missed: ({ number }) => view().missed.filter((call) => call.callbackNumber === number).length === 1,
    listing: ({ number }) => {
      const lookup = view().lookups.at(-1);
      return lookup.number === number && lookup.reports[0].record.site.kind === 'civic';
    },
    alert: ({ text }) => JSON.stringify(view().notices).includes(text),
  };
  let pressing = false;
  let done = Promise.resolve();
  return {
    canAnswer: true,
    tell(_words, action) {
      pressing = action.kind === 'rebid';
      if (!pressing) done = Promise.all([done, ...commands[action.kind](action).map(request)]);
    },
    async act() {
      await done;
      if (pressing && (await request({ type: 'rebid', call: onScreen().key })).ok) pressing = false;
    },
    async ask(_words, sight) {
      pressing = false;
      await done;
      return sights[sight.kind](sight);
    },
  };
}
