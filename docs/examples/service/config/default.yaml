# yaml-language-server: $schema=schema.json
log:
  level: info # Change this while the service runs, and it changes how much it logs.

greeting: Hello from ${host}
