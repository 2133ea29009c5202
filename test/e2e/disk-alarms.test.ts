import { appendFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withBrowser } from '../support/screen.ts';
import { startWorkstation } from '../support/workstation.ts';

const { openScreen } = withBrowser();

test('an alarm about damage can be dismissed', async () => {
  const desk = await startWorkstation();
  await desk.stop();
  appendFileSync(desk.journalFiles()[0], '{"v":1,"se');
  await desk.start();
  const screen = await openScreen(desk.station);
  await screen.shows('Alarms and notices', 'journal is damaged', 'was cut off');
  await screen.isAccessible();
  await screen.photograph('journal-damaged');
  await screen.button('Dismiss').click();
  await expect.poll(() => screen.text('Alarms and notices')).not.toContain('damaged');
});
