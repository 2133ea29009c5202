/** Plays the tunes with Web Audio, and knows when the browser will not let it. */
import type { Undo } from '../../shared/time.ts';
import { type Sound, TUNES } from './tunes.ts';

/** Milliseconds. Audio that is allowed also starts out suspended, until the device is open. */
const TIME_TO_START = 1000;
/** Seconds. A note that starts at full volume clicks. */
const ATTACK = 0.01;
const PAUSE_BETWEEN_SOUNDS = 0.15;

export class Speaker {
  #context?: AudioContext;
  /** When each sound will have ended, on the audio clock. */
  readonly #ends = new Map<Sound, number>();

  /** A browser lets a page sound only after a click or a key, so each of those is a chance to try again. */
  open(onBlocked: (blocked: boolean) => void): Undo {
    const context = new AudioContext();
    const opened = new AbortController();
    const options = { capture: true, signal: opened.signal };
    const report = (): void => onBlocked(context.state !== 'running');
    const resume = (): void => void context.resume().catch(report);
    context.addEventListener('statechange', report, options);
    for (const gesture of ['click', 'keydown']) window.addEventListener(gesture, resume, options);
    const timer = setTimeout(report, TIME_TO_START);
    this.#context = context;
    this.#ends.clear();
    return (): void => {
      opened.abort();
      clearTimeout(timer);
      void context.close();
    };
  }

  /** Sounds take turns, and a surge of one kind sounds once. A blocked sound is dropped: played late, it would mislead. */
  play(sound: Sound): void {
    const context = this.#context;
    if (context?.state !== 'running' || (this.#ends.get(sound) ?? 0) > context.currentTime) return;
    const { wave, hertz, secondsPerNote, volume } = TUNES[sound];
    let start = Math.max(context.currentTime, ...this.#ends.values());
    for (const frequency of hertz) {
      const end = start + secondsPerNote;
      const envelope = new GainNode(context, { gain: 0 });
      envelope.gain
        .setValueAtTime(0, start)
        .linearRampToValueAtTime(volume, start + ATTACK)
        .linearRampToValueAtTime(0, end);
      const note = new OscillatorNode(context, { type: wave, frequency });
      note.connect(envelope).connect(context.destination);
      note.start(start);
      note.stop(end);
      start = end;
    }
    this.#ends.set(sound, start + PAUSE_BETWEEN_SOUNDS);
  }
}

/** A page has one, so that its sounds never overlap. */
export const speaker = new Speaker();
