import { type ReactNode, useState } from 'react';
import type { CallSummary } from '../../../shared/review/summary.ts';
import { useSender, useStation, useView } from '../../bridge/hooks.ts';
import { useGis } from '../../gis/hooks.ts';
import { keyed } from '../../keys/keymap.ts';
import { Refused } from '../../layout/Flag.tsx';
import { SingleClick } from '../../layout/SingleClick.tsx';
import { Outcome } from '../../print/PrintButton.tsx';
import { type PrintOutcome, printSheet, saveSheet } from '../../print/print.tsx';
import { useSay } from '../../text/catalogue.ts';
import { useSupervisorName } from '../use-supervisor-name.ts';
import { callReport } from './call-report.ts';
import { reportMap } from './report-map.ts';
import type { Story } from './use-story.ts';

interface Props {
  readonly story: Story;
  readonly witness: number;
  readonly summary: CallSummary;
}

/** Nothing is printed or saved until the station has allowed it and journalled it. */
export function ReportButtons({ story, witness, summary }: Props): ReactNode {
  const say = useSay();
  const { bridge, store } = useStation();
  const { send, refusal } = useSender();
  const { client } = useGis();
  const supervisor = useSupervisorName();
  const mode = useView((view) => view.mode);
  const [outcome, setOutcome] = useState<PrintOutcome>();
  const subject = story.timeline.findLast((step) => step.witness === witness)?.scene.subject;

  async function handOver(format: 'paper' | 'pdf'): Promise<void> {
    setOutcome(undefined);
    if (!subject) return;
    const act = {
      kind: 'print',
      subject: `${story.histories[witness]?.journal} ${subject.key}`,
      format,
    } as const;
    if (!(await send({ type: 'note-review', act }))) return;
    const text = callReport(say, story, {
      subject,
      witness,
      map: await reportMap(say, subject, client),
      printedBy: supervisor,
      printedAt: new Date(store.read().now.wall).toISOString(),
      training: story.histories.some((history) => (history.mode ?? mode) === 'training'),
    });
    const name = `${text.title} ${new Date(summary.at).toISOString().slice(0, 19)}Z`;
    setOutcome(await (format === 'pdf' ? saveSheet(bridge, text, name) : printSheet(bridge, text)));
  }

  return (
    <>
      <div className="report-outcome">
        <Outcome outcome={outcome} />
        <Refused refusal={refusal} />
      </div>
      {bridge.pdf && <SingleClick act={() => handOver('pdf')}>{say('report.savePdf')}</SingleClick>}
      <SingleClick className="primary" {...keyed('print')} act={() => handOver('paper')}>
        {say('report.print')}
      </SingleClick>
    </>
  );
}
