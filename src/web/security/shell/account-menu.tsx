import { useNavigate } from '@tanstack/react-router';
import { ChevronsUpDown, KeyRound, LockKeyhole, LogOut, Repeat2, UserRound } from 'lucide-react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { memberRole } from '../../../contract/domain/roles.ts';
import { fullName } from '../../../contract/text.ts';
import { useSession } from '../../kit/api/session.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Avatar } from '../../kit/ui/rows.tsx';
import { lockKey, lockScreen } from './lock.ts';
import { useMessages } from './messages.ts';
import { signOutUnlessUnsaved } from './unsaved-guard.tsx';

export function AccountMenu() {
  const t = useMessages();
  const common = useCommon();
  const navigate = useNavigate();
  const { user, role } = useSession();
  return (
    <MenuTrigger>
      <Button className="account">
        <Avatar person={user} />
        <span className="account-text">
          <strong>{fullName(user)}</strong> <span>{common.roles[role]}</span>
        </span>
        <ChevronsUpDown />
      </Button>
      <Popover placement="bottom end">
        <Menu className="menu">
          <MenuItem className="menu-item" textValue={t.profile} onAction={() => navigate({ to: '/profile' })}>
            <UserRound /> {t.profile}
          </MenuItem>
          <MenuItem
            className="menu-item"
            textValue={t.signInSettings}
            onAction={() => navigate({ to: '/sign-in-settings' })}
          >
            <KeyRound /> {t.signInSettings}
          </MenuItem>
          {role !== memberRole && (
            <MenuItem className="menu-item" textValue={t.lock} onAction={lockScreen}>
              <LockKeyhole /> {t.lock} <kbd>{lockKey}</kbd>
            </MenuItem>
          )}
          {user.roles.length > 1 && (
            <MenuItem className="menu-item" textValue={t.switchRole} onAction={signOutUnlessUnsaved}>
              <Repeat2 /> {t.switchRole}
            </MenuItem>
          )}
          <MenuItem className="menu-item" textValue={common.signOut} onAction={signOutUnlessUnsaved}>
            <LogOut /> {common.signOut}
          </MenuItem>
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
