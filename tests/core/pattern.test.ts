import { expect, it } from 'vitest';
import { compilePattern } from '../../src/core/pattern';

it.each([
  ['\\W', '「はい_１。」', 'はい_１'],
  ['[\\W_]', '「はい_１。」', 'はい１'],
  ['[^\\W\\d]', '「はい１」', '「１」'],
  ['\\D', '第１章', '１'],
  ['\\bはい\\b', '「はい」はいる', '「」はいる'],
  ['\\Bい', 'いはい', 'いは'],
  ['[]\\-\\「]', 'a]-「', 'a'],
  ['(?P<x>.)(?P=x)', 'ああい', 'い'],
  ['\\Aあ{,2}|\\p{Han}\\Z', 'あああ猫猫', 'あ猫'],
  ['{名前}|\\u{732b}', '{名前}猫犬', '犬'],
])('reads /%s/ as Python does, leaving of %j only %j', (pattern, text, left) => {
  expect(text.replace(compilePattern(pattern, 'g'), '')).toBe(left);
});
