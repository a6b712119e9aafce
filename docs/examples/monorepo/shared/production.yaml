log:
  level: warn
db:
  host: db.internal
queue:
  url: amqp://worker:${QUEUE_PASSWORD}@queue.internal
