# Save this file while the service runs, and it changes how much it logs.
log:
  level: info

greeting: Hello from ${host}
