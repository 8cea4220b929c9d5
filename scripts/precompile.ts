import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { bytecodeName } from '../src/cli/precompiled';

export interface Precompiled {
  name: string;
  entry: string;
  exports: string[];
  /** Compile every function, and not only the outermost. It pays where most of them run at once. */
  whole?: boolean;
}

/**
 * Writes dist/NAME.js, a module that loads the entry point from V8's bytecode, since compiling is otherwise a quarter
 * of a launch. Node 20 takes bytecode only for a script, so the bundle is a function, given what a module would have.
 */
export async function precompile(
  { name, entry, exports, whole }: Precompiled,
  options: BuildOptions,
): Promise<Metafile> {
  const names = `{ ${exports.join(', ')} }`;
  const { outputFiles, metafile } = await build({
    ...options,
    stdin: { contents: `import ${names} from '${entry}'; _exports = ${names};`, resolveDir: '.' },
    banner: { js: '(async function (require, _import, _url, _exports) { "use strict";' },
    footer: { js: 'return _exports; })' },
    define: { ...options.define, 'import.meta.url': '_url' },
    write: false,
    metafile: true,
  });
  const source = outputFiles[0]!.text.replaceAll(/\bimport\((?="[\w./-]+"\))/g, '_import(');
  writeFileSync(`dist/${name}-bundle.js`, source);

  setFlagsFromString(whole ? '--no-lazy' : '--lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  writeFileSync(`dist/${bytecodeName(name)}`, script.createCachedData());

  const loader = `import { loadPrecompiled } from './src/cli/precompiled'; export const ${names} = await loadPrecompiled('${name}');`;
  await build({ ...options, stdin: { contents: loader, resolveDir: '.' }, outfile: `dist/${name}.js` });
  return metafile;
}
