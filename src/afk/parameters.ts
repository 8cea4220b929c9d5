export interface AfkParameters {
  timer: number;
  minThreshold: number;
  maxThreshold: number;
  adaptiveMaxThreshold: number;
  secondsPerChar: number;
  emaAlpha: number;
  anomalyMultiplier: number;
  zThreshold: number;
  warmUpSamples: number;
  windowSize: number;
  skipRatio: number;
  choices: boolean;
  voice: boolean;
}

export const DEFAULT_PARAMETERS: AfkParameters = {
  timer: 120,
  minThreshold: 5,
  maxThreshold: 120,
  adaptiveMaxThreshold: 180,
  secondsPerChar: 1.2,
  emaAlpha: 0.2,
  anomalyMultiplier: 3,
  zThreshold: 3.5,
  warmUpSamples: 5,
  windowSize: 20,
  skipRatio: 0.3,
  choices: false,
  voice: false,
};

/** GSM's rules for reading time, newest first. */
export const GSM_RULES = ['2026.10', '2026.8', 'legacy'] as const;
export type GsmRule = (typeof GSM_RULES)[number];

/** Everything a strategy may depend on: our parameters, and what GSM's release and settings say about time. */
export interface AfkOptions extends AfkParameters {
  sessionGapSeconds: number;
  gsmRule: GsmRule;
}
