// With thousands of imported rows the catalog is the largest record of the cache, and new lines do not change it.
import { digest } from '../digest';
import { EMPTY_CATALOG, type Catalog } from '../gsm/catalog';
import { Memo } from '../memo';
import type { CacheFile } from './cache-file';

const SHELF = 'catalog';

const loaded = new Memo((_: { checksum?: number }, file: CacheFile) => file.one<Catalog>(SHELF) ?? EMPTY_CATALOG);
const digests = new WeakMap<object, string>();

/** The same object for as long as the file holds the same catalog. */
export const loadCatalog = (file: CacheFile): Catalog => loaded.get(file, { checksum: file.checksumOfOne(SHELF) });

/** Of a catalog or its imported rows, worked out once for each. */
export function digestOf(part: Catalog | Catalog['thirdParty']): string {
  if (!digests.has(part))
    digests.set(
      part,
      digest(JSON.stringify('thirdParty' in part ? { ...part, thirdParty: digestOf(part.thirdParty) } : part)),
    );
  return digests.get(part)!;
}

export function saveCatalog(file: CacheFile, catalog: Catalog): void {
  const saved = loadCatalog(file);
  if (saved === EMPTY_CATALOG || digestOf(saved) !== digestOf(catalog)) file.putOne(SHELF, catalog);
}
