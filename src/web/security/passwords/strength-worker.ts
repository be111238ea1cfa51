import { ZxcvbnFactory } from '@zxcvbn-ts/core';
import { adjacencyGraphs, dictionary as common } from '@zxcvbn-ts/language-common';
import { dictionary as english } from '@zxcvbn-ts/language-en';
import { dictionary as polish } from '@zxcvbn-ts/language-pl';
import long from '../../../contract/security/long-passwords.json' with { type: 'json' };
import { judgePassword, spellingsToEstimate } from '../../../contract/security/password-strength.ts';

const zxcvbn = new ZxcvbnFactory({
  graphs: adjacencyGraphs,
  dictionary: { ...common, ...english, ...polish, long: long.passwords.split(' ') },
});

self.onmessage = ({ data: { password, words } }: MessageEvent<{ password: string; words: string[] }>) => {
  const estimates = spellingsToEstimate(password).map((spelling) => zxcvbn.check(spelling, words));
  self.postMessage(judgePassword(password, words, estimates));
};
