/** Runs one reader apart from the fuzzer, so that a hang or an exhausted heap ends only this process. */
const [module, name] = process.argv.slice(2);
const { read } = (await import(module))[name];

function kept() {
  // The second collection finishes freeing the buffers that the first one found.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

process.on('message', async ({ input }) => {
  try {
    if (input) await read(input);
    process.send({ kept: input ? undefined : kept() });
  } catch (error) {
    process.send({ fault: `crash: ${String(error?.stack ?? error).slice(0, 2000)}` });
  }
});
process.send({});
