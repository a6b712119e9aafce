port: 3000
db:
  pool: 20
