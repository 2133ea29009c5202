import { Component, type ReactNode } from 'react';
import { keyed } from '../keys/keymap.ts';
import { useSay } from '../text/catalogue.ts';
import { Flag } from './Flag.tsx';

interface Props {
  readonly message?: 'map.failed' | 'recent.failed';
  /** A failed panel is tried again whenever this changes. */
  readonly retryOn?: unknown;
  readonly children: ReactNode;
}

interface State {
  readonly failed: boolean;
}

function Failure({ message, retry }: Pick<Props, 'message'> & { readonly retry: () => void }): ReactNode {
  const say = useSay();
  return (
    <div className="panel failure" role="alert">
      <Flag tone="danger">{say(message ?? 'app.failed')}</Flag>
      <button type="button" {...keyed('retry')} onClick={retry}>
        {say('app.retry')}
      </button>
    </div>
  );
}

/** Keeps a panel's failure to that panel. React would otherwise blank the whole screen. */
export class Contained extends Component<Props, State> {
  override state: State = { failed: false };

  static getDerivedStateFromError(): State {
    return { failed: true };
  }

  readonly #retry = (): void => this.setState({ failed: false });

  override componentDidUpdate({ retryOn }: Props): void {
    if (this.state.failed && retryOn !== this.props.retryOn) this.#retry();
  }

  override render(): ReactNode {
    const { message, children } = this.props;
    return this.state.failed ? <Failure message={message} retry={this.#retry} /> : children;
  }
}
