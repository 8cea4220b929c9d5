import type { Tone } from '../theme';

/** In the order in which the Tools tab lists them. */
export const TOOL_GROUPS = ['Check', 'Clean', 'Games', 'Data', 'Jobs', 'Setup'] as const;

/** A row of the Tools tab. */
export interface Tool {
  group: (typeof TOOL_GROUPS)[number];
  name: string;
  about: string;
  /** The colour of `about`; muted if not given. */
  tone?: Tone;
  /** Shown under the list while it is selected. */
  detail?: string | null;
  start(): void;
  /** For a job: whether it runs by itself. */
  schedule?: { enabled: boolean; toggle(): void };
}
