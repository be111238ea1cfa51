import { accounts } from './accounts/feature.ts';
import { alerts } from './alerts/feature.ts';
import { attempts } from './attempts/feature.ts';
import { audit } from './audit/feature.ts';
import { contacts } from './contacts/feature.ts';
import { factors } from './factors/feature.ts';
import type { Domain, Feature } from './feature.ts';
import { firewall } from './firewall/feature.ts';
import { openApiDocument } from './gate/openapi.ts';
import { monitoring } from './monitoring/feature.ts';
import { passwords } from './passwords/feature.ts';
import { secondPerson } from './second-person/feature.ts';
import { sessions } from './sessions/feature.ts';
import { settings } from './settings/feature.ts';
import { signIn } from './sign-in/feature.ts';
import { singleSignOn } from './sso/feature.ts';
import { system } from './system/feature.ts';

/** The secure core's features, and then the domain's. */
export function featuresAround(domain: Domain) {
  let document: Record<string, unknown> | undefined;
  const core = [
    system(() => (document ??= openApiDocument(all))),
    signIn,
    accounts(domain.accounts),
    sessions,
    attempts,
    passwords,
    secondPerson(domain.accounts),
    contacts,
    settings,
    factors,
    singleSignOn,
    firewall,
    alerts,
    monitoring,
  ];
  const all: Feature[] = [...core, audit([...core, ...domain.features], domain.accounts), ...domain.features];
  return all;
}
