// A service whose settings come from a schema, files, variables, a secret file and flags.
// In this folder, try:
//   node server.js --help
//   PORT=8080 APP_ADMIN_TOKEN_FILE=/run/secrets/token node server.js --greeting Hi
//   npx nestmap check settings.js --partial
// Two files are generated:
//   npx nestmap env settings.js > .env.example
//   npx nestmap schema settings.js > config/schema.json
import { createHash, timingSafeEqual } from 'node:crypto';
import { createServer } from 'node:http';
import { describeConfig, formatSettings, loadConfig } from 'nestmap/config/files';
import options, { LEVELS } from './settings.js';

const digest = (text) => createHash('sha256').update(text).digest();

function serve(config) {
  function log(level, message) {
    const isWanted = LEVELS.indexOf(level) >= LEVELS.indexOf(config.get('log.level'));
    if (isWanted) console.log(`${level}: ${message}`);
  }

  function isAdmin({ headers: { authorization = '' } }) {
    return timingSafeEqual(digest(authorization), digest(`Bearer ${config.get('admin.token')}`));
  }

  const server = createServer((request, response) => {
    log('debug', `${request.method} ${request.url}`);
    if (request.url !== '/config') return response.end(config.get('greeting'));
    if (!isAdmin(request)) return response.writeHead(401).end();
    // The token is masked in this.
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(config));
  });

  config.subscribe('log.level', (level) => log('warn', `the log level is now ${level}`));
  config.watch({ onError: (error) => log('warn', error.message) });
  server.listen(config.get('port'), config.get('host'), () => {
    log('info', `listening on port ${server.address().port}`);
  });
}

if (process.argv.includes('--help')) {
  // This needs no valid config, so it works before the token is set.
  console.log(
    `Usage: node server.js [flags]\n\n${formatSettings(describeConfig(options), 'help')}`,
  );
} else {
  try {
    serve(loadConfig(options));
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
