import { type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from 'react';
import type { Refusal } from '../../../shared/bridge/commands.ts';
import { LANGUAGES, type Language } from '../../../shared/bridge/vocabulary.ts';
import type { Format } from '../../../shared/export/formats.ts';
import { useStation, useView } from '../../bridge/hooks.ts';
import { Flag, Refused } from '../../layout/Flag.tsx';
import { useLogs } from '../../log/use-log.ts';
import { useSay } from '../../text/catalogue.ts';
import { download, fileName } from './download.ts';
import { type Job, runExport } from './run-export.ts';
import './export.css';

type State =
  | { readonly kind: 'idle' | 'empty' | 'cancelled' | 'failed' | 'behind' }
  | { readonly kind: 'running'; readonly share?: number }
  | { readonly kind: 'done'; readonly name: string }
  | { readonly kind: 'refused'; readonly refusal: Refusal };

interface Choice<Offered extends Format> {
  readonly id: `csv-${Language}` | Exclude<Format, 'csv'>;
  readonly format: Offered;
  readonly language: Language;
}

/** CSV comes first, in the screen's language and then the other: the file is often for someone else's Excel. */
function choicesOf<Offered extends Format>(formats: readonly Offered[], own: Language): Choice<Offered>[] {
  const languages = [own, ...LANGUAGES.filter((language) => language !== own)];
  return formats
    .toSorted((a, b) => Number(b === 'csv') - Number(a === 'csv'))
    .flatMap((format): Choice<Offered>[] => {
      const id: Format = format;
      return id === 'csv'
        ? languages.map((language) => ({ id: `csv-${language}`, format, language }))
        : [{ id, format, language: own }];
    });
}

function Status({ state }: { readonly state: State }): ReactNode {
  const say = useSay();
  switch (state.kind) {
    case 'idle':
      return null;
    case 'running':
      return <progress aria-label={say('export.progress')} value={state.share} />;
    case 'done':
      return <Flag tone="good">{say('export.done', { name: state.name })}</Flag>;
    case 'refused':
      return <Refused refusal={state.refusal} />;
    default:
      return (
        <Flag tone={state.kind === 'cancelled' ? 'quiet' : 'caution'}>{say(`export.${state.kind}`)}</Flag>
      );
  }
}

interface Props<Offered extends Format> {
  readonly label: string;
  readonly formats: readonly Offered[];
  readonly job: Job<Offered>;
}

/** One button starts an export and cancels it, so that the focus stays where it is. */
export function ExportForm<Offered extends Format>({ label, formats, job }: Props<Offered>): ReactNode {
  const say = useSay();
  const { bridge, store } = useStation();
  const mode = useView((view) => view.mode);
  const logs = useLogs();
  const [picked, setPicked] = useState<string>();
  const [state, setState] = useState<State>({ kind: 'idle' });
  const running = useRef<AbortController>(undefined);
  // Signing out takes the form away, and its export must not outlive the sign-in.
  useEffect(() => (): void => running.current?.abort(), []);
  const choices = choicesOf(formats, say.locale.startsWith('fr') ? 'fr' : 'en');
  const choice = choices.find(({ id }) => id === picked) ?? choices[0];

  async function submit(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    if (running.current) return running.current.abort();
    if (!choice) return;
    // Part of a selection must never pass for all of it.
    if (!job.atCentre && logs.some(({ progress }) => progress.kind !== 'level'))
      return setState({ kind: 'behind' });
    running.current = new AbortController();
    setState({ kind: 'running' });
    const outcome = await runExport(bridge, job, choice, {
      signal: running.current.signal,
      onProgress: (share) => setState({ kind: 'running', share }),
    });
    running.current = undefined;
    if (outcome.kind !== 'written') return setState(outcome);
    const name = fileName(job.list, choice.format, mode, store.read().now.wall);
    download(outcome.file, name);
    setState({ kind: 'idle' });
    const written = (await bridge.downloaded?.(name)) ?? true;
    setState(written ? { kind: 'done', name } : { kind: 'failed' });
  }

  return (
    <form className="export" aria-label={label} onSubmit={submit}>
      <select
        aria-label={say('export.format')}
        value={choice?.id}
        onChange={({ target }) => setPicked(target.value)}
      >
        {choices.map(({ id }) => (
          <option key={id} value={id}>
            {say(`export.format.${id}`)}
          </option>
        ))}
      </select>
      {/* The second half of a double click would cancel what the first began. */}
      <button type="submit" onClick={(event) => event.detail > 1 && event.preventDefault()}>
        {state.kind === 'running' ? say('export.cancel') : label}
      </button>
      <div role="status">
        <Status state={state} />
      </div>
    </form>
  );
}
