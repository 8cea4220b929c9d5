/** What `export --format` takes. The names are apart from the formats' code, which the command line and screens do not load. */
export const EXPORT_NAMES = ['exstatic', 'gsm', 'exstatic-stats', 'kechimochi'] as const;

export type ExportName = (typeof EXPORT_NAMES)[number];
