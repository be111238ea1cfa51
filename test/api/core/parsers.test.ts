import { randomBytes } from 'node:crypto';
import { BlockList } from 'node:net';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { roleNames } from '../../../src/contract/roles.ts';
import { readCursor, writeCursor } from '../../../src/server/platform/db/paging.ts';
import { clientOf } from '../../../src/server/platform/http/client.ts';
import { formatRange, inRanges, networkOf, parseIp, parseRange } from '../../../src/server/platform/ip-ranges.ts';
import { cookieName, tokenIn } from '../../../src/server/security/sessions/cookie.ts';
import { audience, readToken, sign, writeToken } from '../../../src/server/security/sessions/token.ts';
import { deviceKey } from '../../support/factors.ts';
import { ownClinic } from '../../support/vitest.ts';

// For a deeper search: FUZZ_RUNS=100000 FUZZ_SEED=7 npx vitest run test/api/parsers.test.ts --testTimeout 0
const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 1000), seed: Number(process.env.FUZZ_SEED ?? 2027) };
const always = (...args) => fc.assert(fc.property(...args), runs);

const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ size: 'large' }));
const madeOf = (...pieces) =>
  fc.string({ unit: fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string()) });
const base64url = (text) => Buffer.from(text).toString('base64url');

/** A text with a few characters removed, replaced or added, as random text alone never gets past a first check. */
const damaged = (texts) =>
  fc
    .tuple(
      texts,
      fc.nat(),
      fc.nat(3),
      fc.oneof(madeOf('.', ':', '/', '=', '%', '0', '\ud800'), fc.string({ maxLength: 2 })),
    )
    .map(([text, at, removed, added]) => [text, [...text].toSpliced(at % (text.length + 1), removed, added).join('')])
    .filter(([text, changed]) => changed !== text)
    .map(([, changed]) => changed);

/** What `read` returns, or the code of its refusal. Any other error fails the test. */
function resultOf(read) {
  try {
    return read();
  } catch (error) {
    if (!error.problem) throw error;
    return error.code;
  }
}

describe('a token', () => {
  const secret = randomBytes(32);
  const claims = fc.record({
    aud: fc.constant(audience),
    sub: fc.string({ unit: 'binary', maxLength: 64 }),
    role: fc.constantFrom(...roleNames),
    sid: fc.uuid(),
    jti: fc.uuid(),
    iat: fc.nat(),
    exp: fc.nat(),
  });
  const genuine = claims.map((claims) => writeToken(secret, claims));
  const signed = (content) => `${content}.${sign(secret, content)}`;

  test('reads back as it was written', () =>
    always(claims, (claims) => void expect(readToken(secret, writeToken(secret, claims))).toEqual(claims)));

  test('is refused after any change, as is any other text', () =>
    always(fc.oneof(damaged(genuine), anyText), (text) => readToken(secret, text) === undefined));

  test('is refused with a true signature over any other header or payload', () =>
    always(genuine, fc.oneof(fc.json(), anyText).map(base64url), (token, other) => {
      const [header, payload] = token.split('.');
      return [`${other}.${payload}`, `${header}.${other}`].every((content) => !readToken(secret, signed(content)));
    }));
});

describe('a cookie header', () => {
  const valueIn = (cookie) => tokenIn({ requestHeaders: { cookie } });

  test('gives the first value under exactly our name, or nothing', () =>
    always(
      madeOf(cookieName, `${cookieName}=`, `; ${cookieName}=`, '__host-session=', ';', ' ', '=', '"', 'x'),
      (header) => {
        const pairs = header.split(';').map((pair) => pair.replace(/^ +/, ''));
        const values = pairs
          .filter((pair) => pair.startsWith(`${cookieName}=`))
          .map((pair) => pair.slice(cookieName.length + 1));
        expect(valueIn(header)).toBe(values.find(Boolean));
      },
    ));
});

describe('a refresh challenge', () => {
  test('renews the session only as it was given; anything else asks for a proof', async () => {
    const [clinic, key] = [await ownClinic({ CLINIC_RATE_LIMIT_PER_MINUTE: '0' }), deviceKey()];
    const client = await clinic.visitor().signIn(await clinic.person(memberRole), { deviceKey: key.jwk });
    const refresh = (proof) => client.post('/session/refresh', { proof });
    const freshChallenge = async () => (await refresh(undefined)).body.challenge;
    const challenge = await freshChallenge();
    const wrongChallenges = fc.oneof(
      damaged(fc.constant(challenge)),
      madeOf('.', 'x').map((tail) => `${challenge}.${tail}`),
      fc.string({ unit: 'binary' }),
      fc.jsonValue({ maxDepth: 1 }),
    );
    const wrongProofs = fc.oneof(
      wrongChallenges.map((text) => key.prove(text)),
      fc.string({ unit: 'binary' }),
      madeOf('.', 'e30'),
    );

    await fc.assert(
      fc.asyncProperty(wrongProofs, async (proof) => (await refresh(await proof)).outcome === '401 proof_required'),
      { ...runs, numRuns: runs.numRuns / 5 },
    );

    expect((await refresh(await key.prove(await freshChallenge()))).outcome).toBe('200');
  });
});

describe('a cursor', () => {
  const part = fc.oneof(fc.string({ unit: 'binary' }), fc.maxSafeInteger());
  const position = fc.tuple(part, part);

  test('reads back as it was written', () =>
    always(position, (position) => void expect(readCursor(writeCursor(position))).toEqual(position)));

  test('is two texts or whole numbers, or else invalid input', () => {
    const pairs = fc.tuple(fc.jsonValue(), fc.oneof(part, fc.double())).map((pair) => JSON.stringify(pair));
    const texts = fc.oneof(anyText, damaged(position.map(writeCursor)), fc.oneof(fc.json(), pairs).map(base64url));
    const isPart = (value) => typeof value === 'string' || Number.isSafeInteger(value);
    always(texts, (text) => {
      const result = resultOf(() => readCursor(text));
      return result === 'invalid_input' || (result.length === 2 && result.every(isPart));
    });
  });
});

describe('an address range', () => {
  const address = fc.oneof(
    fc.ipV4(),
    fc.ipV6(),
    fc.ipV4().map((ip) => `::ffff:${ip}`),
  );
  const range = fc.oneof(
    address,
    fc.tuple(address, fc.nat(140)).map((parts) => parts.join('/')),
  );
  const nearly = fc.oneof(
    range,
    damaged(range),
    fc.ipV4Extended(),
    madeOf(':', '::', '.', '/', '%', '1', 'ffff'),
    anyText,
  );

  test('is refused, or holds its own address and reads back as it is shown', () =>
    always(nearly, (text) => {
      const parsed = parseRange(text);
      if (!parsed) return;
      expect(inRanges(parsed[0], [parsed])).toBe(true);
      expect(parseRange(formatRange(parsed))).toEqual(parsed);
      expect(parseRange(networkOf(parsed[0]))).toBeDefined();
    }));

  test('holds the addresses that Node.js says it holds', () => {
    const mapped = new BlockList();
    for (const prefix of ['::ffff:0:0', '::']) mapped.addSubnet(prefix, 96, 'ipv6');
    const families = [
      { type: 'ipv4', bits: 32, addresses: fc.ipV4() },
      { type: 'ipv6', bits: 128, addresses: fc.ipV6() },
    ];
    for (const { type, bits, addresses } of families) {
      always(addresses, fc.nat(bits), addresses, (network, prefixLength, candidate) => {
        // IPv4 that is written as IPv6 counts as IPv4 here, and not there.
        fc.pre(type === 'ipv4' || ![network, candidate].some((ip) => mapped.check(ip, type)));
        const list = new BlockList();
        list.addSubnet(network, prefixLength, type);
        return inRanges(parseIp(candidate), [parseRange(`${network}/${prefixLength}`)]) === list.check(candidate, type);
      });
    }
  });

  test('in X-Forwarded-For names a client that can be stored and blocked, or is a malformed request', () =>
    always(
      fc.array(
        fc.oneof(
          nearly,
          address.map((ip) => `[${ip}]:443`),
        ),
        { maxLength: 3 },
      ),
      (hops) => {
        const request = { socket: { remoteAddress: '127.0.0.1' }, headers: { 'x-forwarded-for': hops.join(', ') } };
        const client = resultOf(() => clientOf(request, [parseRange('0.0.0.0/1')]));
        return client === 'malformed_request' || (client.ip.length <= 64 && Boolean(parseRange(client.network)));
      },
    ));
});
