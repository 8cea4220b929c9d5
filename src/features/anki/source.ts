import { isHttpAddress } from '../../data/settings/definitions';
import { thisMachine } from '../../data/gsm/locate';
import type { Library } from '../../data/library';
import type { Network } from '../../data/network';
import type { SyncRecord } from './anki-file';
import { ankiBase, namedProfile, profilesIn, type Profile } from './profiles';

const THIS_MACHINE = /^(localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

/** Where a sync looks: in the collections first, and then through the add-on. */
export interface AnkiSource {
  /** The profile to keep to. Null until one has been chosen. */
  profile: string | null;
  /** On this machine, the likeliest first. */
  collections: Profile[];
  /** Why there are none, where there should be one. */
  missing: string | null;
  addOnUrl: string;
}

export function ankiSource(
  { settings, config }: Pick<Library, 'settings' | 'config'>,
  network: Network,
  last: SyncRecord | null,
): AnkiSource {
  const base = ankiBase(thisMachine());
  const setting = settings['anki.collection'];
  const named = setting ? namedProfile(setting, base) : null;
  // A profile that the setting chose is forgotten with the setting.
  const profile = named?.name ?? (last?.collectionSetting ? null : (last?.profile ?? null));
  const ownUrl = network.ankiUrl ?? settings['anki.url'];
  const addOnUrl = ownUrl || config.anki.url;
  const source = { profile, collections: [], missing: null, addOnUrl };
  const elsewhere = isHttpAddress(addOnUrl) && !THIS_MACHINE.test(new URL(addOnUrl).hostname);
  // Only Anki itself can run a search.
  if (ownUrl || elsewhere || settings['anki.search']) return source;
  if (named?.exists) return { ...source, collections: [named] };

  const found = profilesIn(base);
  const choices = found.map(({ name }) => `"${name}"`).join(' or ') || "a collection's file";
  const lacking = (what: string): AnkiSource => ({ ...source, missing: `${what}; set anki.collection to ${choices}.` });
  if (named) return lacking(`There is no Anki collection at ${named.collection}`);
  const collections = found.filter(({ name }) => profile === null || name === profile);
  if (collections.length === 0 && found.length > 0) return lacking(`Anki's profile "${profile}" is not in ${base}`);
  return { ...source, collections };
}
