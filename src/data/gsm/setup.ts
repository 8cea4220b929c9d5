import type { Source } from '../home';
import type { Settings } from '../settings/definitions';
import type { GsmConfig } from './config';
import { newerCopy } from './copies';
import {
  installationOf,
  NO_INSTALLATION,
  readInstallation,
  type Installation,
  type InstallationFacts,
} from './installation';
import { thisMachine } from './locate';
import { newerReleaseNotice, releaseOf, type GsmRelease } from './release';
import { NO_SCHEMA_FACTS } from './schema';

/** What is known of the GSM behind a database: its settings and its release. */
export class GsmSetup {
  /** The layout of gsm.db. The rollup sets it whenever it reads the catalog. */
  schema = NO_SCHEMA_FACTS;
  private facts: InstallationFacts;
  private newerCopy: string | null = null;

  constructor(
    private readonly source: Pick<Source, 'database' | 'demo'>,
    private readonly settings: () => Pick<Settings, 'gsm.rule' | 'gsm.profile'>,
  ) {
    this.facts = readInstallation(this.installation());
  }

  get config(): GsmConfig {
    return this.facts.config;
  }

  /** As far as its marks tell. `releaseByResults` goes on from here. */
  get release(): GsmRelease {
    return releaseOf(this.schema, this.facts, this.settings()['gsm.rule']);
  }

  get notices(): string[] {
    return [
      this.newerCopy && `${this.newerCopy} has newer lines than this database; pass it with --db if GSM records there.`,
      this.config.problem,
      newerReleaseNotice(this.release),
    ].filter((notice) => notice !== null);
  }

  /** Where GSM's other files are just now. */
  installation(): Installation {
    if (this.source.demo) return NO_INSTALLATION;
    return installationOf(this.source.database, thisMachine(), this.settings()['gsm.profile']);
  }

  /** Reads GSM's settings again, and looks at any other database that it has. */
  reload(): void {
    const installation = this.installation();
    this.facts = readInstallation(installation);
    this.newerCopy = newerCopy(this.source.database, installation.copies);
  }
}
