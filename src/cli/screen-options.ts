import { UsageError } from '../core/errors';
import { SMALLEST_SCREEN, type Size } from '../text/cells';

export function parseSize(text: string, smallest = SMALLEST_SCREEN): Size {
  const [width = 0, height = 0] = /^(\d+)x(\d+)$/i.exec(text)?.slice(1).map(Number) ?? [];
  if (width < smallest.width || height < smallest.height || width > 500 || height > 200)
    throw new UsageError(`--size must be from ${smallest.width}x${smallest.height} to 500x200, not "${text}".`);
  return { width, height };
}
