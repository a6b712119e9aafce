db:
  host: localhost
  port: 5432
  password: example-password
log:
  level: debug
