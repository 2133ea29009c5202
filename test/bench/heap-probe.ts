/** Loaded into a station's process. It answers any message with the bytes left on the heap after a collection. */
process.on('message', () => {
  globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});
process.channel.unref();
