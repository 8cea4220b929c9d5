import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dailyRollup } from '../../../src/worker/jobs';
import { variantsOf } from '../../../src/features/search/rules/variants';
import { findLines, matcherFor } from '../../../src/features/search/find-lines';
import { FakeGsm } from '../../support/fake-gsm';

const CHUNK_ROWS = 4096;

/** Each text in a chunk of its own. */
function inChunks(texts) {
  const gsm = new FakeGsm();
  texts.forEach((text, chunk) => gsm.line(1.7e9 + chunk, text, { rowid: chunk * CHUNK_ROWS + 1 }));
  return gsm;
}

/** A file that has only just been written is not trusted to be unchanged. */
async function makeCurrent(library) {
  for (await library.rollup.verify(); !library.rollup.isCurrent(); await library.rollup.verify()) await sleep(20);
}

async function search(library, text, loose = false) {
  let chunksRead = 0;
  const query = { terms: [text].flat(), loose, regex: false, game: null, span: null, limit: 1000 };
  const { hits } = await findLines(library, query, { onPartial: () => chunksRead++ });
  return { found: hits.map((hit) => hit.text).reverse(), chunksRead };
}

it('finds what a plain scan finds, whatever the spelling', async () => {
  const pieces = [...'猫負けなかがガカｶﾞﾟ\u3099aAＡ1１σςΣßİiıéｰー…𠮟𐐀𐐨한 \u3000\n\u200b\0'].concat(
    ...'叱神\ufa19文\u2f42丽\u{2f800}\u{e0100}\ufe00〜～~―-.．・･·‥!？⁉ねネこ',
    'e\u0301',
    '한'.normalize('NFD'),
  );
  const textOf = (maxLength) => fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength, size: 'max' });
  const texts = fc.sample(textOf(40), { seed: 1, numRuns: 40 });
  const library = inChunks(texts).library();
  await makeCurrent(library);
  await search(library, '猫');
  const slice = fc
    .tuple(fc.constantFrom(...texts), fc.nat(20), fc.integer({ min: 1, max: 8 }))
    .map(([text, start, length]) => [...text].slice(start, start + length).join('') || text);
  const respelled = slice.chain((text) =>
    fc.constantFrom(
      text,
      text.toUpperCase(),
      text.toLowerCase(),
      text.normalize('NFKC'),
      text.replace(/\s/g, ''),
      [...text].map((character) => variantsOf(character).at(-1)).join(''),
      text.replace(/[…‥]/g, '...'),
      text.replace(/\p{Variation_Selector}/gu, ''),
    ),
  );
  let skipped = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(textOf(3), respelled), { minLength: 1, maxLength: 2 }),
      fc.boolean(),
      async (terms, loose) => {
        const { found, chunksRead } = await search(library, terms, loose);
        skipped += texts.length - chunksRead;
        const { locate } = await matcherFor(library, { terms, loose });
        expect(found).toEqual(texts.filter(locate));
      },
    ),
    { seed: 1, numRuns: 200 },
  );
  expect(skipped).toBeGreaterThan(200 * 20);
});

it('reads every chunk once, and then only those that may match', async () => {
  const library = inChunks(['猫が来た', '犬が来た', Buffer.concat([Buffer.from([0xe3]), Buffer.from('鳥')])]).library();
  await makeCurrent(library);
  expect((await search(library, '猫')).chunksRead).toBe(3);
  expect(await search(library, '犬が')).toEqual({ found: ['犬が来た'], chunksRead: 1 });
  expect(await search(library, '鳥')).toEqual({ found: ['\ufffd鳥'], chunksRead: 1 });
  expect(await search(library, '来が')).toEqual({ found: [], chunksRead: 0 });
});

it('finds an old line that was edited, before the cache knows of it and after', async () => {
  const gsm = inChunks(['猫', '犬', '鳥']);
  const library = gsm.library();
  await makeCurrent(library);
  await search(library, '猫');
  gsm.run("UPDATE game_lines SET line_text = '狐' WHERE line_text = '猫'");
  expect((await search(library, '狐')).found).toEqual(['狐']);
  await makeCurrent(library);
  expect(await search(library, '狐')).toEqual({ found: ['狐'], chunksRead: 1 });
});

it('counts matches in chunks too old for the first page', async () => {
  const library = inChunks(['猫1', '猫2', '犬', '猫3', '猫4']).library();
  await makeCurrent(library);
  const { total, hits } = await findLines(library, { terms: ['猫'], game: null, span: null, limit: 2 }, {});
  expect([total, ...hits.map(({ text }) => text)]).toEqual([4, '猫4', '猫3']);
});

it('skips from the first search once the daily job has run', async () => {
  const library = inChunks(['猫', '犬', '鳥']).library();
  await dailyRollup.run({ library });
  await makeCurrent(library);
  expect(await search(library, '犬')).toEqual({ found: ['犬'], chunksRead: 1 });
});
