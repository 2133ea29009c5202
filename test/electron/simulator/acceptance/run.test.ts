import { describe, expect, it } from 'vitest';
import { chooseCases } from '../../../../electron/simulator/acceptance/cases.ts';
import { overallResult, tally, verdictOf } from '../../../../electron/simulator/acceptance/outcome.ts';
import { reportHtml } from '../../../../electron/simulator/acceptance/report.ts';
import { isLive } from '../../../../shared/calls/call.ts';
import { startWorkstation } from '../../../support/workstation.ts';
import { startFaultyStation } from './faulty-station.ts';
import { CASES, runAgainst, shortfalls } from './rig.ts';
import { scriptedOperator } from './scripted-operator.ts';

const answering = (answer, canAnswer = true) => ({
  canAnswer,
  tell: () => undefined,
  ask: async () => answer,
});
const ids = (cases) => cases.map(({ id }) => id);

describe('acceptance against our own station', () => {
  it('passes every case that applies, and leaves no call live', async () => {
    const workstation = await startWorkstation();
    const { outcomes } = await runAgainst(workstation, scriptedOperator(workstation));
    expect(shortfalls(outcomes)).toEqual([]);
    expect(tally(outcomes)).toBe('46 pass, 1 not applicable');
    expect(overallResult(outcomes)).toBe('Pass');
    expect(workstation.view().calls.filter(isLive)).toEqual([]);
  }, 30_000);
});

describe('acceptance against a station that misbehaves', () => {
  it('passes that station while it behaves', async () => {
    const { outcomes } = await runAgainst(await startFaultyStation(), answering(true), ['001', '004']);
    expect(shortfalls(outcomes)).toEqual([]);
  });

  it.each([
    ['an early rebid', { timer: 34_500 }, '001', /within 35 s of Phase II \(one came 34.5 s after/],
    ['a timer that starts at Phase I', { on: 'Ok' }, '002', /one came before any Phase II/],
    ['overlapping rebids', { times: 2 }, '001', /while another was unanswered/],
    ['an automatic rebid', {}, '000', /No rebid goes out by itself/],
    ['a missing Ok', { ignores: 'Response' }, 'P07', /no Ok for Response on ALI 1/],
    ['a request with no ESRD', { SecondPart: '' }, '001', /SecondPart is missing/],
    ['a request for another position', { CallTakerPosition: '4' }, '001', /CallTakerPosition is 4, not 17/],
    ['a rebid on one link', { links: 1 }, '004', /both links \(it came on 1\)/],
    ['a link dropped during a call', { dropsLink: true }, '001', /ALI 1 stays connected/],
    ['a rebid that never comes', { on: 'never' }, '001', /reaches the ALI \(none came\)/],
    ['any version accepted', {}, 'P02', /VersionMismatch within 2 s \(Ok\)/],
    ['a damaged message acknowledged', {}, 'P05', /UnreadableMessage Advisory \(ok\)/],
  ])('fails %s, and for that alone', async (_, faults, id, reason) => {
    const { outcomes } = await runAgainst(await startFaultyStation(faults), answering(true), [id]);
    expect(shortfalls(outcomes)).toEqual([expect.stringMatching(reason)]);
    expect(overallResult(outcomes)).toBe('Fail');
  });

  it('stops when no session opens, and lists the rest as not run', async () => {
    const station = await startFaultyStation();
    station.server.close();
    const { outcomes } = await runAgainst(station, answering(true), ['P01', '001']);
    expect(outcomes.map(verdictOf)).toEqual(['fail', 'not-run']);
    expect(shortfalls(outcomes)).toEqual([expect.stringContaining('ECONNREFUSED')]);
  });
});

describe('what only a person can confirm', () => {
  it.each([
    [false, 'Fail'],
    [undefined, 'Incomplete'],
  ])('makes the answer %s a result of %s', async (answer, result) => {
    const { outcomes } = await runAgainst(await startFaultyStation(), answering(answer), ['001']);
    expect(overallResult(outcomes)).toBe(result);
  });

  it('waits in vain only once when there is no terminal', async () => {
    const workstation = await startWorkstation();
    const { outcomes } = await runAgainst(workstation, answering(undefined, false), ['1', '5', '6']);
    expect(tally(outcomes)).toBe('3 unconfirmed');
    expect(workstation.view().calls).toHaveLength(1);
  });
});

describe('the report', () => {
  it("is whole after each case, never a pass until the last, and keeps a station's words as text", async () => {
    const station = await startFaultyStation({ CallTakerPosition: '&lt;script&gt;' });
    const { saved } = await runAgainst(station, answering(true), ['P06', '001']);
    const at = '2026-06-04T19:51:10.000Z';
    const heading = {
      workstation: 'desk:9110',
      position: '17',
      release: '0',
      startedAt: at,
      updatedAt: at,
      available: 47,
    };
    const pages = saved.map((outcomes) => reportHtml({ ...heading, outcomes }));
    expect(pages.map((page) => /<b>(\w+)<\/b>: (.*?)</.exec(page).slice(1).join(': '))).toEqual([
      'Incomplete: 2 not run',
      'Incomplete: 1 pass, 1 not run',
      'Fail: 1 pass, 1 fail',
    ]);
    expect(pages[2]).toContain('Only 2 of 47');
    expect(pages[2]).toContain('CallTakerPosition is &lt;script&gt;');
  });
});

describe('the cases', () => {
  it('has each number of appendix C', () => {
    const numbers = new Set(
      ids(CASES)
        .filter((id) => !id.startsWith('P'))
        .map((id) => Number.parseInt(id, 10)),
    );
    expect([...numbers]).toEqual([...Array(29).keys()]);
  });

  it('takes names as people type them, and refuses an unknown one', () => {
    expect(ids(chooseCases(CASES, ['ICLU 005', '0,3', 'p1', '13a']))).toEqual([
      'P01',
      '000',
      '003A',
      '003B',
      '005',
      '013A',
    ]);
    expect(() => chooseCases(CASES, ['029'])).toThrow(/no case "029"/);
  });
});
