import {
  ChevronDown,
  KeyRound,
  LogOut,
  type LucideIcon,
  Mail,
  MailCheck,
  ShieldOff,
  UserCheck,
  UserX,
} from 'lucide-react';
import { useState } from 'react';
import { Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import type { User } from '../../../contract/security/accounts.ts';
import { api } from '../../kit/api/client.ts';
import { site } from '../../kit/api/site.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmDialog, type Question } from '../../kit/ui/dialog.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { PasswordSlip, type Slip } from '../passwords/password-slip.tsx';
import { sendEmailLink } from './contact.tsx';
import { useMessages } from './messages.ts';

interface AccountAction {
  needs: User['actions'][number];
  icon: LucideIcon;
  question: Question & { outcome?: string };
  run(): Promise<unknown>;
}

/** The rarer things that can be done to an account. Each asks first. */
export function AccountActions({ user }: { user: User }) {
  const t = useMessages();
  const common = useCommon();
  const [asking, setAsking] = useState<AccountAction>();
  const [slip, setSlip] = useState<Slip>();
  const params = { id: user.id };

  const actions: AccountAction[] = [
    {
      needs: 'resetPassword',
      icon: KeyRound,
      question: {
        ...t.resetPassword,
        text: `${t.resetPassword.text} ${site().secondPerson ? t.needsSecondPerson : ''}`,
      },
      run: async () => setSlip({ user, ...(await api('POST /users/:id/password-reset', { params })) }),
    },
    {
      needs: 'invite',
      icon: Mail,
      question: t.invite(user.email ?? '', user.birthDate !== undefined),
      run: () => api('POST /users/:id/invitation', { params, body: { expectedEmail: user.email, askBirthDate: true } }),
    },
    { needs: 'verifyEmail', icon: MailCheck, question: t.verifyEmail, run: () => sendEmailLink(user) },
    {
      needs: 'resetFactors',
      icon: ShieldOff,
      question: t.resetFactors,
      run: () => api('POST /users/:id/factor-reset', { params }),
    },
    {
      needs: 'endSessions',
      icon: LogOut,
      question: t.endSessions,
      run: () => api('DELETE /users/:id/sessions', { params }),
    },
    {
      needs: 'changeAccess',
      icon: user.active ? UserX : UserCheck,
      question: user.active ? t.deactivate : t.reactivate,
      run: () => api('PATCH /users/:id', { params, body: { active: !user.active } }),
    },
  ];
  const allowed = actions.filter(({ needs }) => user.actions.includes(needs));

  async function perform({ run, question }: AccountAction) {
    await run();
    if (question.outcome) notify(question.outcome);
  }

  return (
    <>
      {allowed.length > 0 && (
        <MenuTrigger>
          <Button size="small">
            {common.more} <ChevronDown />
          </Button>
          <Popover placement="bottom end">
            <Menu className="menu">
              {allowed.map((action) => (
                <MenuItem
                  key={action.needs}
                  className="menu-item"
                  textValue={action.question.confirm}
                  onAction={() => setAsking(action)}
                >
                  <action.icon /> {action.question.confirm}
                </MenuItem>
              ))}
            </Menu>
          </Popover>
        </MenuTrigger>
      )}
      {asking && (
        <ConfirmDialog
          question={asking.question}
          onConfirm={() => perform(asking)}
          onClose={() => setAsking(undefined)}
        />
      )}
      {slip && !asking && <PasswordSlip slip={slip} onClose={() => setSlip(undefined)} />}
    </>
  );
}
