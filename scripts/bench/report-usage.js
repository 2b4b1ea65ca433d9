// Loaded into the server under test, to tell what it has used on any operating system.
process.on('message', () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  process.send?.({
    cpuMicros: userCPUTime + systemCPUTime,
    peakMegabytes: maxRSS / 1024,
    megabytes: process.memoryUsage.rss() / 2 ** 20,
  });
});
process.channel?.unref();
