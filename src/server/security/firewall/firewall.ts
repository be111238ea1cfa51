import type { Role } from '../../../contract/domain/roles.ts';
import { roleNames } from '../../../contract/roles.ts';
import type { FirewallRule } from '../../../contract/security/firewall.ts';
import type { Config } from '../../platform/config/load.ts';
import { allowListOf } from '../../platform/config/settings.ts';
import type { Db } from '../../platform/db/tables.ts';
import { formatRange, type Ip, type IpRange, inRanges, parseRange } from '../../platform/ip-ranges.ts';

type RuleList = [FirewallRule['kind'], Role | undefined, IpRange[]];

export function rulesFromSettings(config: Config): FirewallRule[] {
  const lists: RuleList[] = [
    ['deny', undefined, config.CLINIC_IP_DENY],
    ['allow', undefined, config.CLINIC_IP_ALLOW],
    ...roleNames.map((role): RuleList => ['allow', role, config[allowListOf(role)]]),
  ];
  return lists
    .flatMap(([kind, role, ranges]) => ranges.map((range) => ({ kind, role, range: formatRange(range) })))
    .map((rule, index) => ({ ...rule, id: `setting-${index}`, source: 'settings' }));
}

export async function rulesFromScreen(db: Db): Promise<FirewallRule[]> {
  const rows = await db.selectFrom('firewall_rules').selectAll().orderBy('addedAt').orderBy('id').execute();
  return rows.map(({ id, kind, addresses, role, note }) => ({
    id,
    kind,
    range: addresses,
    role: role ?? undefined,
    note: note ?? undefined,
    source: 'screen',
  }));
}

/** The rules of one source for one role, or for everyone. Deny wins, and an allow list shuts out the rest. */
export function compile(rules: FirewallRule[]) {
  const lists = new Map<Role | undefined, Record<FirewallRule['kind'], IpRange[]>>();
  for (const { kind, role, range } of rules) {
    const list = lists.get(role) ?? { allow: [], deny: [] };
    const parsed = parseRange(range);
    if (parsed) list[kind].push(parsed);
    lists.set(role, list);
  }
  return (ip: Ip, role?: Role) => {
    const list = lists.get(role);
    return !list || (!inRanges(ip, list.deny) && (list.allow.length === 0 || inRanges(ip, list.allow)));
  };
}

/** An address must pass both sources, so the screen can narrow what the settings allow and never widen it. */
export class Firewall {
  readonly #settings: ReturnType<typeof compile>;
  #screen = compile([]);

  constructor(config: Config) {
    this.#settings = compile(rulesFromSettings(config));
  }

  async reload(db: Db) {
    this.#screen = compile(await rulesFromScreen(db));
  }

  /** Without a role, checks the rules for everyone; with one, those of that role. */
  admits(ip: Ip, role?: Role) {
    return this.#settings(ip, role) && this.#screen(ip, role);
  }
}
