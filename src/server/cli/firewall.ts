import { Command } from 'commander';
import { transaction } from '../platform/db/transaction.ts';
import { record } from '../security/audit/record.ts';
import { rulesFromScreen } from '../security/firewall/firewall.ts';
import { withExistingClinic } from './existing-clinic.ts';

export const firewallCommand = new Command('firewall').description("undo rules that shut out the clinic's own people");

firewallCommand
  .command('clear')
  .description("Remove and list every rule made on the administrator's screen. Rules from settings stay.")
  .action(async () => {
    const rules = await withExistingClinic((platform) =>
      transaction(platform, async (platform) => {
        const rules = await rulesFromScreen(platform.db);
        await platform.db.deleteFrom('firewall_rules').execute();
        await record(platform, [{ at: platform.clock(), action: 'firewall.changed', detail: 'cleared by command' }]);
        return rules;
      }),
    );
    for (const { kind, range, role } of rules) console.log(`Removed: ${kind} ${range} for ${role ?? 'everyone'}`);
    if (rules.length === 0) console.log('There were no rules to remove.');
  });
