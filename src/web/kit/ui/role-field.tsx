import type { ComponentProps } from 'react';
import { roleNames } from '../../../contract/roles.ts';
import { useCommon } from '../i18n/common.ts';
import { SelectField } from './fields.tsx';

export const asRole = (name?: string) => roleNames.find((role) => role === name);

/** One role, or none, which `anyLabel` names. */
export function RoleField({ anyLabel, ...props }: ComponentProps<typeof SelectField> & { anyLabel: string }) {
  const common = useCommon();
  return (
    <SelectField {...props}>
      <option value="">{anyLabel}</option>
      {roleNames.map((role) => (
        <option key={role} value={role}>
          {common.roles[role]}
        </option>
      ))}
    </SelectField>
  );
}
