// The AFK parameters in a reader's words.
import type { AfkParameters } from '../../afk/parameters';
import { STRATEGIES, type StrategyName } from '../../afk/strategies';

export type Parameter = keyof AfkParameters;

interface Wording {
  label: string;
  /** What changing it does. */
  effect: string;
  /** Follows a number. */
  unit?: string;
  /** How far one key moves a number. */
  step?: number;
}

const LATEST_CUT = { effect: 'Even the longest line earns no more than this.', unit: 's', step: 10 };

const WORDING: Record<Parameter, Wording> = {
  timer: { label: 'Away after', effect: 'Every line earns up to this, however short it is.', unit: 's', step: 10 },
  secondsPerChar: {
    label: 'Time for a character',
    effect: "A line's length times this is its allowance. Raise it if you read slowly.",
    unit: 's',
    step: 0.1,
  },
  minThreshold: { label: 'Never cut before', effect: 'Even the shortest line gets this long.', unit: 's', step: 1 },
  maxThreshold: { label: 'Always cut after', ...LATEST_CUT },
  adaptiveMaxThreshold: { label: 'Always cut after', ...LATEST_CUT },
  anomalyMultiplier: {
    label: 'Margin on your pace',
    effect: 'A line may take this many times your usual. Raise it if you look up a lot.',
    unit: '×',
    step: 0.25,
  },
  emaAlpha: {
    label: 'Weight of the newest line',
    effect: 'Higher follows a change of pace sooner; lower is steadier.',
    step: 0.05,
  },
  zThreshold: {
    label: 'How unusual a break is',
    effect: 'How far a gap must stand out from your latest lines. Higher cuts later.',
    step: 0.25,
  },
  windowSize: {
    label: 'Lines remembered',
    effect: 'Your pace is taken from this many of the latest lines. More is steadier.',
    step: 5,
  },
  warmUpSamples: {
    label: 'Lines to learn from first',
    effect: 'Until it has seen this many, it goes by length alone.',
    step: 1,
  },
  skipRatio: {
    label: 'Skipped when under',
    effect: 'Lines gone in this share of their usual time are skipped, in any strategy.',
    unit: '×',
    step: 0.05,
  },
  choices: { label: 'Longer for choices', effect: 'A line that offers choices gets twice as long.' },
  voice: {
    label: 'Wait for the voice',
    effect: 'A voiced line gets at least 1.5 times its audio. It shows once saved.',
  },
};

/** A strategy that learns uses these only until it has. */
const WHILE_LEARNING: Partial<Record<StrategyName, Parameter[]>> = {
  ema: ['secondsPerChar'],
  batch: ['secondsPerChar', 'maxThreshold'],
  mad: ['secondsPerChar', 'anomalyMultiplier'],
};

export interface WordedParameter extends Wording {
  parameter: Parameter;
}

/** The parameters that matter to a strategy. */
export function parametersOf(name: StrategyName): WordedParameter[] {
  return [...STRATEGIES[name].parameters, 'choices' as const, 'voice' as const].map((parameter) => {
    const wording = WORDING[parameter];
    const label = WHILE_LEARNING[name]?.includes(parameter) ? `${wording.label}, at first` : wording.label;
    return { ...wording, parameter, label };
  });
}
