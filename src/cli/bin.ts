#!/usr/bin/env node
// Kept to old syntax and no imports, so that an old Node gets as far as being told what to do.
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

if (major < 20 || (major === 20 && minor < 19)) {
  console.error(
    `gsm-tui needs Node 20.19 or later, and this is ${process.version}; install a current one from nodejs.org.`,
  );
  process.exitCode = 1;
} else {
  const argv = process.argv.slice(2);
  void (argv.includes('now') ? import('./status-line.js') : import('./main.js')).then(({ main }) => main(argv));
}
