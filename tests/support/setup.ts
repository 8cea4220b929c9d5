import fc from 'fast-check';
import { aroundEach, beforeEach } from 'vitest';
import { scratch, withOwnCleanups } from './scratch';

fc.configureGlobal({ seed: 20_261_220 });

beforeEach(() => {
  // Keeps a real GSM, a real Anki and real settings, out of reach.
  process.env.HOME = process.env.USERPROFILE = process.env.APPDATA = scratch();
  process.env.TZ = 'Asia/Tokyo';
  const inherited = /^(GSM_|ANKI_|SSH_|XDG_|NO_COLOR|FORCE_COLOR|COLORTERM|COLORFGBG|MSYSTEM|NODE_EXTRA_CA_CERTS)/;
  for (const name of Object.keys(process.env)) if (inherited.test(name)) delete process.env[name];
});

aroundEach((runTest) => withOwnCleanups(runTest));
