queue:
  concurrency: 2
