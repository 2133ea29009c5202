import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { wireline } from '../../../support/messages.ts';
import { probe } from '../../../support/monitoring.ts';
import { listenerSetting, takePort } from '../../../support/site.ts';
import { scratchFolder, startWorkstation } from '../../../support/workstation.ts';

async function monitored(settings) {
  const health = await listenerSetting();
  const workstation = await startWorkstation({ health, ...settings });
  const healthz = async () => {
    const { status, text } = await probe(health, '/healthz');
    return { status, ...JSON.parse(text) };
  };
  const metrics = async () => (await probe(health, '/metrics')).text;
  return { workstation, health, healthz, metrics };
}

describe('/healthz', () => {
  it('fails with no ALI, warns with one, and is content with two', async () => {
    const { workstation, healthz } = await monitored();
    expect(await healthz()).toMatchObject({ status: 503, ok: false, reasons: ['no-link-up'] });
    await workstation.dial();
    expect(await healthz()).toMatchObject({ status: 200, reasons: [], warnings: ['link-down'] });
    await workstation.dial();
    expect(await healthz()).toMatchObject({ status: 200, ok: true, warnings: [] });
  });

  it('fails while the journal cannot be written, and recovers with it', async () => {
    const { workstation, healthz, metrics } = await monitored();
    const ali = await workstation.dial();
    await ali.push(wireline());
    const blocked = join(workstation.dataDir, 'journal');
    rmSync(blocked, { recursive: true });
    writeFileSync(blocked, '');
    workstation.clock.setWall('2026-06-05T12:00:00Z');
    await ali.push(wireline());
    expect(await healthz()).toMatchObject({ status: 503, reasons: ['journal-failing'] });
    expect(await metrics()).toMatch(/^ali_console_journal_backlog_bytes [1-9]/m);
    rmSync(blocked);
    mkdirSync(blocked);
    workstation.clock.advance(1000);
    await expect.poll(healthz).toMatchObject({ status: 200 });
  });
});

describe('/metrics', () => {
  it('tells of links, messages, acknowledgements, the disk and the release', async () => {
    const { workstation, metrics } = await monitored();
    workstation.clock.advance(0);
    const ali = await workstation.dial();
    ali.send('<cut');
    await ali.push(wireline());
    await expect.poll(metrics).toMatch(/^ali_console_disk_free_bytes [1-9]/m);
    const lines = (await metrics()).trimEnd().split('\n');
    for (const line of lines)
      expect(line).toMatch(/^(# (HELP|TYPE) \w+ .+|\w+(\{(\w+="[^"]*",?)+\})? [\d.]+)$/);
    expect(lines).toEqual(
      expect.arrayContaining([
        'ali_console_info{version="0.0.0-test",mode="live"} 1',
        'ali_console_alis_up{link="bell-aqs 127.0.0.1:0"} 1',
        'ali_console_live_calls 1',
        'ali_console_received_messages_total{kind="record"} 1',
        'ali_console_received_messages_total{kind="unreadable"} 1',
        'ali_console_acknowledgement_seconds_bucket{le="0.005"} 2',
        'ali_console_acknowledgement_seconds_count 2',
      ]),
    );
  });

  it('has each of its metrics in the manual', async () => {
    const { workstation, metrics } = await monitored({ logs: {} });
    workstation.clock.advance(0);
    await expect.poll(metrics).toContain('disk_free_bytes');
    const manual = readFileSync(join(import.meta.dirname, '../../../../docs/health.md'), 'utf8');
    for (const [, name] of (await metrics()).matchAll(/^# TYPE ali_console_(\w+)/gm))
      expect(manual).toContain(`\`${name}\``);
  });
});

describe('the health port', () => {
  it('serves two paths, for reading only', async () => {
    const { health } = await monitored();
    const asked = [
      probe(health, '/'),
      probe(health, '/metrics', 'POST'),
      probe(health, '/metrics?a=1', 'HEAD'),
    ];
    expect((await Promise.all(asked)).map(({ status }) => status)).toEqual([404, 405, 200]);
  });

  it('tells an address that is not allowed nothing', async () => {
    const health = await listenerSetting({ allow: ['192.0.2.50'] });
    await startWorkstation({ health });
    await expect(probe(health, '/healthz')).rejects.toThrow('fetch failed');
  });

  it('is an alarm and a retry when it is taken', async () => {
    const { port, release } = await takePort();
    const health = await listenerSetting({ port });
    const workstation = await startWorkstation({ health });
    expect(workstation.view().alarms).toMatchObject([{ kind: 'cannot-listen' }]);
    await (await workstation.dial()).push(wireline());
    await release();
    workstation.clock.advance(2000);
    await expect.poll(() => workstation.view().alarms).toEqual([]);
    expect((await probe(health, '/healthz')).status).toBe(200);
  });
});

describe('the diagnostic log', () => {
  it('tells of a run from start to stop, without its heartbeats', async () => {
    const workstation = await startWorkstation({ logs: {} });
    await (await workstation.dial()).push(wireline());
    await workstation.stop();
    const lines = readFileSync(join(workstation.dataDir, 'logs/ali-console.log'), 'utf8')
      .trimEnd()
      .split('\n');
    const events = lines.map((line) => JSON.parse(line));
    expect(events.map(({ event }) => event)).toEqual([
      'started',
      'link-up',
      'received',
      'link-down',
      'stopped',
    ]);
    expect(events[2]).toEqual({
      v: 1,
      at: '2026-06-04T19:51:10.000Z',
      event: 'received',
      seq: expect.any(Number),
      link: 'bell-aqs 127.0.0.1:0',
      peer: '127.0.0.1',
      kind: 'record',
    });
  });

  it('costs no call when it cannot be written', async () => {
    const dataDir = scratchFolder();
    writeFileSync(join(dataDir, 'logs'), '');
    const { workstation, metrics } = await monitored({ dataDir, logs: {} });
    await (await workstation.dial()).push(wireline());
    expect(workstation.view()).toMatchObject({ alarms: [], calls: [{}] });
    await expect.poll(metrics).toContain('ali_console_log_lost_lines_total 3');
  });
});
