import { ownDatabase, sourceAt } from '../../../data/home';
import { Library } from '../../../data/library';
import { environmentFor, type GlobalOptions } from '../../../command/invocation';
import { warn } from '../../../command/output';
import { findSource, NoDatabase } from '../../../command/source';

/** Opens the library for a command that adds reading. Someone without GSM gets a database in our own folder. */
export async function withReceivingLibrary(
  options: GlobalOptions,
  work: (library: Library) => Promise<void>,
): Promise<void> {
  const environment = environmentFor(options);
  const source = await findSource(options, environment).catch((error: unknown) => {
    if (!(error instanceof NoDatabase)) throw error;
    return sourceAt(ownDatabase(environment.home), environment.home);
  });
  const library = new Library(source, environment.settings);
  try {
    await work(library);
  } finally {
    library.notices.forEach(warn);
    library.close();
  }
}
