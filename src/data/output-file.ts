import { closeSync, existsSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { codeOf, UserError } from '../core/errors';
import { removeFile } from './remove';
import { typedPath } from './typed-path';

/** Writes a file whole or not at all. Only one with the expected extension is ever replaced, so a slip cannot hit gsm.db. */
export async function writeOutputFile<T>(
  typed: string,
  replace: { extension: string } | { refusal: string },
  produce: (write: (data: string | Uint8Array) => void) => T | Promise<T>,
): Promise<T> {
  const path = typedPath(typed);
  if (existsSync(path) && !('extension' in replace && path.toLowerCase().endsWith(replace.extension))) {
    throw new UserError(
      `${path} already exists; ${'refusal' in replace ? replace.refusal : `only a ${replace.extension} file is ever replaced`}.`,
    );
  }
  const unfinished = `${path}.${process.pid}.part`;
  try {
    const file = openSync(unfinished, 'w');
    let result: T;
    try {
      result = await produce((data) => writeFileSync(file, data));
    } finally {
      closeSync(file);
    }
    renameSync(unfinished, path);
    return result;
  } catch (error) {
    if (existsSync(unfinished)) removeFile(unfinished);
    throw /^E[A-Z]+$/.test(codeOf(error))
      ? new UserError(`${path} cannot be written (${codeOf(error)}); check the folder and the disk.`)
      : error;
  }
}
