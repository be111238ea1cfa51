// Plain JavaScript, checked by tsc, so that a worker thread can load it from the source tree too.
import { parentPort } from 'node:worker_threads';
import { ZxcvbnFactory } from '@zxcvbn-ts/core';
import * as common from '@zxcvbn-ts/language-common';
import * as english from '@zxcvbn-ts/language-en';
import * as polish from '@zxcvbn-ts/language-pl';
import long from '../../../contract/security/long-passwords.json' with { type: 'json' };

const zxcvbn = new ZxcvbnFactory({
  dictionary: { ...common.dictionary, ...english.dictionary, ...polish.dictionary, long: long.passwords.split(' ') },
  graphs: common.adjacencyGraphs,
});

parentPort?.on('message', (/** @type {{ spellings: string[], words: string[] }} */ { spellings, words }) => {
  const results = spellings.map((spelling) => zxcvbn.check(spelling, words));
  parentPort?.postMessage(results.map(({ guessesLog10, sequence }) => ({ guessesLog10, sequence })));
});
