// Ends the test runner's process when a mutant eats memory. V8 limits its heap but not typed arrays
// and buffers, and a mutant's endless loop blocks the main thread, so this has a thread of its own.
const MAX_BYTES = 3 * 2 ** 30;

setInterval(() => {
  if (process.memoryUsage.rss() > MAX_BYTES) process.kill(process.pid, 'SIGKILL');
}, 100);
