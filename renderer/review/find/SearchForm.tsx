import { type ReactNode, useId } from 'react';
import { CALL_KINDS, type CallKind } from '../../../shared/review/summary.ts';
import { Flag } from '../../layout/Flag.tsx';
import { useSay } from '../../text/catalogue.ts';
import { distance } from '../../text/quantities.ts';
import { EMPTY_FORM, type Form, RADII, type Reading } from './form.ts';

const LONGEST_TEXT = 200;

interface Props {
  readonly form: Form;
  readonly problem: Reading['problem'];
  readonly change: (part: Partial<Form>) => void;
  readonly submit: () => void;
  readonly picking: boolean;
  readonly togglePicking: () => void;
}

export function SearchForm({ form, problem, change, submit, picking, togglePicking }: Props): ReactNode {
  const say = useSay();
  const id = useId();
  const field = (name: 'text' | 'position' | 'from' | 'to' | 'point', invalid = false): ReactNode => (
    <div className={`find-${name}`}>
      <label htmlFor={id + name}>{say(`find.${name}`)}</label>
      <input
        id={id + name}
        {...(name === 'from' || name === 'to'
          ? { type: 'date', max: '9999-12-31' }
          : { maxLength: LONGEST_TEXT })}
        value={form[name]}
        spellCheck={false}
        aria-invalid={invalid}
        onChange={({ target }) => change({ [name]: target.value })}
      />
    </div>
  );
  const toggle = (kind: CallKind): void =>
    change({ kinds: CALL_KINDS.filter((each) => form.kinds.includes(each) !== (each === kind)) });
  return (
    <form
      className="panel find-form"
      aria-label={say('find.title')}
      autoComplete="off"
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      {field('text')}
      {field('from')}
      {field('to', problem === 'dates')}
      {field('position')}
      <fieldset>
        <legend>{say('find.kinds')}</legend>
        {CALL_KINDS.map((kind) => (
          <label key={kind}>
            <input type="checkbox" checked={form.kinds.includes(kind)} onChange={() => toggle(kind)} />
            {say(`find.kind.${kind}`)}
          </label>
        ))}
      </fieldset>
      {field('point', problem === 'point')}
      <div>
        <label htmlFor={`${id}radius`}>{say('find.radius')}</label>
        <select
          id={`${id}radius`}
          value={form.metres}
          onChange={({ target }) => change({ metres: Number(target.value) })}
        >
          {RADII.map((metres) => (
            <option key={metres} value={metres}>
              {distance(say, metres)}
            </option>
          ))}
        </select>
      </div>
      <button type="button" aria-pressed={picking} onClick={togglePicking}>
        {say('find.pick')}
      </button>
      <button type="submit" className="primary">
        {say('find.search')}
      </button>
      <button type="button" onClick={() => change(EMPTY_FORM)}>
        {say('find.clear')}
      </button>
      <div className="find-problem" role="status">
        {problem && <Flag tone="caution">{say(`find.problem.${problem}`)}</Flag>}
      </div>
    </form>
  );
}
