import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

/** Bytecode suits only the Node that made it. Any other finds no file, and compiles the source as usual. */
export const bytecodeName = (name: string): string =>
  `${name}-${process.version}-${process.platform}-${process.arch}.v8`;

/** Runs a bundle that scripts/precompile.ts made, and gives its exports. */
export function loadPrecompiled(name: string): Promise<unknown> {
  const { url } = import.meta;
  const bytecode = new URL(bytecodeName(name), url);
  const script = new Script(readFileSync(new URL(`${name}-bundle.js`, url), 'utf8'), {
    filename: `${name}-bundle.js`,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  return script.runInThisContext()(createRequire(url), (path: string) => import(path), url);
}
