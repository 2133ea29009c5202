import { causeOf, errorCode } from '../station/plain-error.ts';

/** Always one line, and nothing in it that a terminal would obey. */
export function printProblem(problem: string): void {
  process.stderr.write(`ali-console: ${problem.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}\n`);
}

/** A station must go on taking calls when whatever read its output has gone. */
export function outliveOutput(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

/** For verbs whose output is their whole job. A reader that has had enough, such as `head`, is no failure. */
export function endWithOutput(): void {
  process.stdout.on('error', (error: Error) => {
    if (errorCode(error) === 'EPIPE') process.exit(0);
    printProblem(`The output is incomplete: ${causeOf(error)}. Send it somewhere else.`);
    process.exit(1);
  });
}
