import { assumedPace, type Strategy } from './strategy';

export const fixed: Strategy<void> = {
  summary: 'One timer for every line, however long',
  parameters: ['timer'],
  judgesDaysAlone: true,
  judge(ruling) {
    const pace = assumedPace(ruling.options);
    for (let line = 0; line < ruling.gapCount; line++) {
      ruling.cap(line, ruling.options.timer, ruling.lines.characters[line]! * pace);
    }
  },
};
