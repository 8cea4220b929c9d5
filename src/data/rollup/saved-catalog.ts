// With thousands of imported rows the catalog is the largest record of the cache, and new lines do not change it.
import { perObject } from '../../core/per-object';
import { digest } from '../digest';
import { EMPTY_CATALOG, type Catalog } from '../gsm/catalog';
import { Memo } from '../memo';
import type { CacheFile } from './cache-file';

const SHELF = 'catalog';

const loaded = new Memo((_: { checksum?: number }, file: CacheFile) => file.one<Catalog>(SHELF) ?? EMPTY_CATALOG);

/** The same object for as long as the file holds the same catalog. */
export const loadCatalog = (file: CacheFile): Catalog => loaded.get(file, { checksum: file.checksumOfOne(SHELF) });

export const digestOfImported = perObject((rows: Catalog['thirdParty']) => digest(JSON.stringify(rows)));

export const digestOf = perObject((catalog: Catalog) =>
  digest(JSON.stringify({ ...catalog, thirdParty: digestOfImported(catalog.thirdParty) })),
);

export function saveCatalog(file: CacheFile, catalog: Catalog): void {
  const saved = loadCatalog(file);
  if (saved === EMPTY_CATALOG || digestOf(saved) !== digestOf(catalog)) file.putOne(SHELF, catalog);
}
