# Staging is production with a database of its own.
extends: production.yaml
db:
  host: db.staging.internal
