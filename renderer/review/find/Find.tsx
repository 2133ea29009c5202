import { type ReactNode, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { decimalDegrees } from '../../../shared/geo/notation.ts';
import type { CallSummary } from '../../../shared/review/summary.ts';
import { focusInto } from '../../keys/focus.ts';
import { Contained } from '../../layout/Contained.tsx';
import { Flag } from '../../layout/Flag.tsx';
import { PointPicker } from '../../map/PointPicker.tsx';
import { useSay } from '../../text/catalogue.ts';
import { ExportControls } from '../export/ExportControls.tsx';
import { Replay } from '../replay/Replay.tsx';
import { EMPTY_FORM, type Form, readForm } from './form.ts';
import { Pager, Results } from './Results.tsx';
import { SearchForm } from './SearchForm.tsx';
import { useNotedSearch } from './use-noted-search.ts';
import { useOverdue, usePage } from './use-page.ts';
import { type Scope, useScope } from './use-search.tsx';
import './find.css';

export function Find(): ReactNode {
  const say = useSay();
  const [form, setForm] = useState(EMPTY_FORM);
  const [offset, setOffset] = useState(0);
  const [picking, setPicking] = useState(false);
  const [chosen, choose] = useState<{ readonly summary: CallSummary; readonly scope: Scope }>();
  const { scope } = useScope();
  const list = useRef<HTMLDivElement>(null);
  const opener = useRef<Element>(null);
  const { query, problem } = useMemo(() => readForm(form), [form]);
  const answer = usePage(query, offset);
  const overdue = useOverdue(query, answer);
  const note = useNotedSearch(query);
  const page = answer?.page === 'failed' ? undefined : answer?.page;
  // Calls may be pruned from under the last page.
  if (offset > 0 && page && answer?.offset === offset && page.total <= offset) setOffset(0);

  function turnTo(next: number): void {
    setOffset(next);
    list.current?.scrollTo({ top: 0 });
  }
  function change(part: Partial<Form>): void {
    setForm({ ...form, ...part });
    turnTo(0);
  }
  function open(summary: CallSummary): void {
    note();
    opener.current = document.activeElement;
    choose({ summary, scope });
  }
  function close(): void {
    flushSync(() => choose(undefined));
    if (opener.current instanceof HTMLElement) opener.current.focus();
  }
  function submit(): void {
    note();
    if (list.current) focusInto(list.current);
  }

  return (
    <>
      <div className="find" hidden={chosen !== undefined}>
        <div className="column">
          <SearchForm
            {...{ form, problem, change, submit, picking }}
            togglePicking={() => setPicking(!picking)}
          />
        </div>
        <div className="column">
          {picking && (
            <Contained message="map.failed">
              <PointPicker near={query?.near} pick={(point) => change({ point: decimalDegrees(point) })} />
            </Contained>
          )}
          <section
            className="panel find-results"
            aria-label={say('find.results')}
            aria-busy={answer?.query !== query}
          >
            <header>
              {query && (!answer || overdue) && <p>{say('find.searching')}</p>}
              {answer?.page === 'failed' && <Flag tone="danger">{say('find.failed')}</Flag>}
              {answer && page && !overdue && (
                <Pager total={page.total} offset={answer.offset} turnTo={turnTo} />
              )}
              {query && page && page.total > 0 && <ExportControls key={scope} query={query} />}
            </header>
            <div ref={list}>{page && page.total > 0 && !overdue && <Results page={page} open={open} />}</div>
          </section>
        </div>
      </div>
      {chosen && <Replay {...chosen} onClose={close} />}
    </>
  );
}
