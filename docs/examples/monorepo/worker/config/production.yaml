queue:
  concurrency: 16
