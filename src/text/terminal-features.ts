export type ColourDepth = 'none' | '16' | '256' | 'true';

/** What a terminal has said when asked. */
export interface Answers {
  background?: 'dark' | 'light';
  ambiguousIsWide?: boolean;
  wheelSendsArrows?: boolean;
}

function claimedDepth(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): ColourDepth {
  if (env.NO_COLOR) return 'none';
  const forced = ({ 0: 'none', 1: '16', 2: '256', 3: 'true' } as Record<string, ColourDepth>)[env.FORCE_COLOR ?? ''];
  if (forced) return forced;
  if (/truecolor|24bit/i.test(env.COLORTERM ?? '') || /direct|kitty|ghostty|wezterm|alacritty/.test(env.TERM ?? ''))
    return 'true';
  // Every Windows console since 2017 has true colour, but over SSH the far terminal decides, and COLORTERM is lost.
  if (platform === 'win32') return env.SSH_CONNECTION ? '256' : 'true';
  if (/256/.test(env.TERM ?? '')) return '256';
  return /^(dumb|vt\d+)$/.test(env.TERM ?? '') ? 'none' : '16';
}

/** GNU screen passes on the outer terminal's COLORTERM, but garbles true colour. tmux can go by the same TERM. */
export function colourDepth(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): ColourDepth {
  const claimed = claimedDepth(env, platform);
  const inScreen = env.STY || (env.TERM?.startsWith('screen') && !env.TMUX);
  return claimed === 'true' && inScreen ? '256' : claimed;
}

/** COLORFGBG ends in the background's palette number, where a terminal sets it. */
export const hasLightBackground = (env: NodeJS.ProcessEnv): boolean => /;(7|15)$/.test(env.COLORFGBG ?? '');
