# Every service reads this folder. A service's own files win over those of the same name here.
log:
  level: debug
db:
  host: localhost
  pool: 5
queue:
  url: amqp://localhost
