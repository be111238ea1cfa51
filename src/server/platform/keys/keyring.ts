import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { Clock } from '../clock.ts';
import { unlessDuplicate } from '../db/errors.ts';
import type { EncryptedColumn } from '../db/schema.ts';
import type { Db, Encrypted } from '../db/tables.ts';
import { KeyReplaced, transaction } from '../db/transaction.ts';
import { OperatorError } from '../operator-error.ts';
import { createPrivateFile } from '../private-file.ts';
import { checksumOf, deriveKey, formatKeyFile, generateKey, readKeyFile } from './key-file.ts';

type MacPurpose = 'index' | 'audit' | 'rows';
type Subkeys = Record<MacPurpose | 'encryption', Buffer>;

const nonceBytes = 12;
const tagBytes = 16;

export type BoundRow<Bound extends string> = Record<'id' | NoInfer<Bound>, string | number | null>;

const bindingOf = <Bound extends string>({ name, boundTo }: EncryptedColumn<Bound>, row: BoundRow<Bound>) =>
  Buffer.from(JSON.stringify([name, ...boundTo.map((column) => row[column])]));

/** Everything that a key writes starts with that key's id and a dot. */
export const keyIdOf = (written: string) => Number.parseInt(written, 10);

/** The key file holds the secrets; the database says which of them is current. */
export class Keyring {
  readonly #path: string;
  #subkeys = new Map<number, Subkeys>();
  #idsInUse: number[] = [];
  #encryptions = 0;

  constructor(path: string) {
    this.#path = path;
  }

  get currentId() {
    return this.#idsInUse.at(-1) ?? 0;
  }

  /** Picks up a rotation, and refuses a file that does not hold this database's keys. */
  async follow(db: Db) {
    const checks = await db.selectFrom('key_checks').select(['id', 'checksum']).orderBy('id').execute();
    if (checks.at(-1)?.id === this.currentId) return;
    const stored = this.#load();
    const lacking = checks.find(
      ({ id, checksum }) => !stored.some((key) => key.id === id && checksumOf(key) === checksum),
    );
    if (lacking) {
      throw new OperatorError(
        `The key file ${this.#path} does not hold key ${lacking.id} of this database; put back the one that does.`,
      );
    }
    this.#idsInUse = checks.map(({ id }) => id);
  }

  /**
   * For the start of a transaction. What it returns, called before the commit, throws if anything was encrypted
   * meanwhile and a rotation has begun: that rotation's sweep could be over before these rows appear.
   */
  watchUse() {
    const [keyId, before] = [this.currentId, this.#encryptions];
    return async (db: Db) => {
      if (this.#encryptions === before) return;
      await this.follow(db);
      if (this.currentId !== keyId) throw new KeyReplaced();
    };
  }

  encrypt<Bound extends string = never>(column: EncryptedColumn<Bound>, row: BoundRow<Bound>, plaintext: string) {
    this.#encryptions++;
    const nonce = randomBytes(nonceBytes);
    const cipher = createCipheriv('aes-256-gcm', this.#key(this.currentId).encryption, nonce);
    cipher.setAAD(bindingOf(column, row));
    const sealed = Buffer.concat([nonce, cipher.update(plaintext, 'utf8'), cipher.final(), cipher.getAuthTag()]);
    return `${this.currentId}.${sealed.toString('base64')}` as Encrypted;
  }

  decrypt<Bound extends string = never>(column: EncryptedColumn<Bound>, row: BoundRow<Bound>, ciphertext: Encrypted) {
    const sealed = Buffer.from(ciphertext.slice(ciphertext.indexOf('.') + 1), 'base64');
    const { encryption } = this.#key(keyIdOf(ciphertext));
    const decipher = createDecipheriv('aes-256-gcm', encryption, sealed.subarray(0, nonceBytes), {
      authTagLength: tagBytes,
    });
    decipher.setAAD(bindingOf(column, row)).setAuthTag(sealed.subarray(-tagBytes));
    return Buffer.concat([decipher.update(sealed.subarray(nonceBytes, -tagBytes)), decipher.final()]).toString();
  }

  mac(purpose: MacPurpose, text: string, keyId = this.currentId) {
    return `${keyId}.${createHmac('sha256', this.#key(keyId)[purpose]).update(text).digest('base64url')}`;
  }

  macMatches(purpose: MacPurpose, text: string, mac: string) {
    return this.#has(keyIdOf(mac)) && this.mac(purpose, text, keyIdOf(mac)) === mac;
  }

  /** What a keyed index may hold for this text while a rotation is under way. */
  indexValues(text: string) {
    return this.#idsInUse.map((id) => this.mac('index', text, id));
  }

  /** Another process may start to use a new key a moment before this one hears of it. */
  #has(id: number) {
    if (!this.#subkeys.has(id)) this.#load();
    return this.#subkeys.has(id);
  }

  #key(id: number) {
    const subkeys = this.#has(id) && this.#subkeys.get(id);
    if (!subkeys) throw new OperatorError(`The key file ${this.#path} lacks key ${id}; copy the current one here.`);
    return subkeys;
  }

  #load() {
    const stored = readKeyFile(this.#path);
    for (const key of stored) {
      // A file that is swapped under a running server must not replace a key that has been checked.
      if (this.#idsInUse.includes(key.id)) continue;
      this.#subkeys.set(key.id, {
        encryption: deriveKey(key, 'encryption'),
        index: deriveKey(key, 'index'),
        audit: deriveKey(key, 'audit'),
        rows: deriveKey(key, 'rows'),
      });
    }
    return stored;
  }
}

/** Generates a key only for a database that has never held anything. */
export async function openKeyring(db: Db, path: string, clock: Clock) {
  // Accounts first: another process that starts now registers its key before it creates one.
  const inUse = await db.selectFrom('users').select('id').limit(1).executeTakeFirst();
  if (!(await db.selectFrom('key_checks').select('id').limit(1).executeTakeFirst())) {
    if (inUse) throw new OperatorError('The database holds data but no record of its key; restore it from a backup.');
    if (!existsSync(path)) createPrivateFile(path, formatKeyFile([generateKey(1)]));
    const now = clock();
    const checks = readKeyFile(path).map((key) => ({
      id: key.id,
      checksum: checksumOf(key),
      addedAt: now,
      rotatedAt: now,
    }));
    await transaction({ db }, ({ db }) => unlessDuplicate(db.insertInto('key_checks').values(checks).execute()));
  }
  const keyring = new Keyring(path);
  await keyring.follow(db);
  return keyring;
}
