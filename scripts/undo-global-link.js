// To install from a git address, npm runs `npm install` in a temporary clone and hands it the outer flags. Under
// --global that puts a link to the clone where the package should go, and the clone is then deleted.
// package.json bundles one small dependency for the same reason: npm then unpacks the others only afterwards.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { _PACOTE_NO_PREPARE_: inTemporaryClone, npm_config_global_prefix = '', npm_package_name = '' } = process.env;
const lib = process.platform === 'win32' ? '' : 'lib';
const installed = join(npm_config_global_prefix, lib, 'node_modules', npm_package_name);

if (inTemporaryClone && existsSync(installed) && realpathSync(installed) === realpathSync('.')) {
  unlinkSync(installed);
  mkdirSync(installed);
}
