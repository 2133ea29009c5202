/** A password never comes as an argument, which other accounts and the shell's history could read. */
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { MAX_PASSWORD_LENGTH } from '../../shared/review/access.ts';
import { decodeText } from '../../shared/text/decode.ts';
import { PlainError } from '../station/plain-error.ts';

const MIN_LENGTH = 8;
/** Well over the longest password in any encoding. */
const MAX_INPUT_BYTES = 4096;
const TOO_LONG = `The password is too long. Use at most ${MAX_PASSWORD_LENGTH} characters.`;

function checked(password: string): string {
  if (password.length > MAX_PASSWORD_LENGTH) throw new PlainError(TOO_LONG);
  if (/\p{Cc}/u.test(password)) {
    throw new PlainError('The password has a line break or a control character. Give one line of text.');
  }
  if ([...password.normalize().trim()].length < MIN_LENGTH) {
    throw new PlainError(`The password is too short. Use at least ${MIN_LENGTH} characters.`);
  }
  return password;
}

async function fromPipe(): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_INPUT_BYTES) throw new PlainError(TOO_LONG);
  }
  return checked(decodeText(bytes).text.replace(/[\r\n]+$/, ''));
}

async function fromTerminal(): Promise<string> {
  const unseen = new Writable({ write: (_chunk, _encoding, done): void => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    process.stderr.write(prompt);
    const line = await lines.next();
    process.stderr.write('\n');
    if (line.done) throw new PlainError('No password was given.');
    return line.value;
  }
  try {
    const password = checked(await ask('Password: '));
    if (password !== (await ask('Again: '))) throw new PlainError('The two passwords differ. Try again.');
    return password;
  } finally {
    terminal.close();
  }
}

export function readPassword(): Promise<string> {
  return process.stdin.isTTY ? fromTerminal() : fromPipe();
}
