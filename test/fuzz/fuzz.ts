import { fork } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dice, mutate } from './mutate.ts';

export const READERS = new URL('readers.ts', import.meta.url).href;

const MIB = 2 ** 20;
const HEAP_MIB = 256;
const MAX_GROWTH = 64 * MIB;
const WEIGH_EVERY = 200;

function startReader(module, name) {
  const child = fork(join(import.meta.dirname, 'reader-process.ts'), [module, name], {
    execArgv: ['--expose-gc', `--max-old-space-size=${HEAP_MIB}`],
    serialization: 'advanced',
  });
  let settle = (_reply) => {};
  child.on('message', (reply) => settle(reply));
  child.on('exit', (code, signal) => settle({ fault: `crash: the process ended with ${signal ?? code}` }));
  const reply = (patience) =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, patience, { fault: `hang: no answer in ${patience} ms` });
      settle = (value) => {
        clearTimeout(timer);
        resolve(value);
      };
    });
  return { child, reply };
}

/** Feeds one reader until `cases` or `seconds` run out or it fails. The input that it failed on is saved in `folder`. */
export async function fuzz(
  name,
  { seed, folder, module = READERS, cases = Infinity, seconds = Infinity, patience = 5000 },
) {
  const reader = (await import(module))[name];
  const roll = dice(`${seed} ${name}`);
  const { child, reply } = startReader(module, name);
  const ask = (input) => {
    child.send({ input });
    return reply(input ? patience : 30_000);
  };
  try {
    const start = await reply(30_000);
    if (start.fault) return { tried: 0, fault: start.fault };
    const baseline = (await ask()).kept;
    const weigh = async () => {
      const { kept, fault } = await ask();
      return kept - baseline > MAX_GROWTH ? `growth: ${Math.round((kept - baseline) / MIB)} MiB kept` : fault;
    };
    const deadline = performance.now() + seconds * 1000;
    for (let tried = 1; ; tried++) {
      const input = mutate(reader, roll);
      let { fault } = await ask(input);
      const isLast = tried >= cases || performance.now() >= deadline;
      if (isLast || tried % WEIGH_EVERY === 0) fault ??= await weigh();
      if (fault) {
        const saved = join(folder, `${name}-${seed}-${tried}.bin`);
        mkdirSync(folder, { recursive: true });
        writeFileSync(saved, input);
        return { tried, fault, saved };
      }
      if (isLast) return { tried };
    }
  } finally {
    child.kill('SIGKILL');
  }
}
