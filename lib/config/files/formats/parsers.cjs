// Each parser takes 4 to 12 ms to load, and most programs need one or none. Only `require` can load
// one on first use without waiting, and in a way that bundlers follow.
const once = (load, loaded) => () => (loaded ??= load());

// Bundlers cannot follow this package's main file, so the build puts a bundled copy in its place.
exports.jsonParser = once(() => require('jsonc-parser'));
exports.tomlParser = once(() => require('smol-toml'));
exports.yamlParser = once(() => require('js-yaml'));
