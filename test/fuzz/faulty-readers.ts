/** A reader with each kind of fault that the fuzzer must notice. */
const faulty = (read) => ({ samples: ['sample'], words: ['word'], read });
const hoard = [];

export const crash = faulty(() => JSON.parse('{'));
export const hang = faulty(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0));
export const growth = faulty(() => hoard.push(new ArrayBuffer(30 * 2 ** 20)));
