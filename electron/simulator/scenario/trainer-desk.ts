/** Answers the trainer's panel. One scenario plays at a time. */
import { type Command, DONE, type Reply, refuse } from '../../../shared/bridge/commands.ts';
import type { ListedScenario, ScenarioProgress, Words } from '../../../shared/bridge/scenarios.ts';
import { type Playing, playScenario, type Stage } from './play-scenario.ts';
import { readShelf, type Shelved } from './shelf.ts';

type TrainerCommand = Extract<Command, { type: `${string}scenario${string}` }>;

export function isForTrainer(command: Command): command is TrainerCommand {
  return command.type.includes('scenario');
}

function listed(shelved: Shelved): ListedScenario {
  if (shelved.kind === 'faulty') return shelved;
  const { title, about } = shelved.scenario;
  return { kind: 'ready', name: shelved.name, title, about };
}

/** Frees the trainee's position for a scenario, or gives the reason why none can start. */
type ClearStage = () => Omit<Stage, 'say'> | 'no-link' | 'unavailable';

interface Run {
  readonly title: Words;
  readonly playing: Playing;
}

export class TrainerDesk {
  readonly #folder: string;
  readonly #clearStage: ClearStage;
  #run: Run | undefined;
  #lastEnded: Run | undefined;
  #instruction: Words | undefined;

  constructor(folder: string, clearStage: ClearStage) {
    this.#folder = folder;
    this.#clearStage = clearStage;
  }

  async request(command: TrainerCommand): Promise<Reply> {
    switch (command.type) {
      case 'list-scenarios': {
        const scenarios = (await readShelf(this.#folder)).map(listed);
        return { ok: true, value: { folder: this.#folder, scenarios } };
      }
      case 'scenario-progress':
        return { ok: true, value: this.#progress() };
      case 'start-scenario':
        return this.#start(command.name);
      case 'stop-scenario':
        this.stop();
        return DONE;
    }
  }

  stop(): void {
    this.#run?.playing.stop();
  }

  close(): void {
    this.#run?.playing.abandon();
  }

  /** A scenario ends with its call, whoever hangs up. */
  hungUp(callId: string | undefined): void {
    if (this.#run?.playing.record.callId === callId) this.stop();
  }

  #progress(): ScenarioProgress {
    if (!this.#run) return { state: 'idle' };
    const { title } = this.#run;
    if (this.#run === this.#lastEnded) return { state: 'ended', title };
    return { state: 'playing', title, instruction: this.#instruction };
  }

  async #start(name: string): Promise<Reply> {
    const found = (await readShelf(this.#folder)).find((shelved) => shelved.name === name);
    if (found?.kind !== 'ready') return refuse('out-of-date');
    // Another start may come in while a scenario is ending.
    while (this.#run && this.#run !== this.#lastEnded) {
      this.stop();
      await this.#run.playing.ended;
    }
    const stage = this.#clearStage();
    if (typeof stage === 'string') return refuse(stage);
    this.#instruction = undefined;
    const say = (words: Words): void => {
      this.#instruction = words;
    };
    const run = { title: found.scenario.title, playing: playScenario(found.scenario, { ...stage, say }) };
    this.#run = run;
    void run.playing.ended.then(() => {
      this.#lastEnded = run;
    });
    return DONE;
  }
}
