import { LogOut } from 'lucide-react';
import { signOut } from '../api/sign-in.ts';
import { useCommon } from '../i18n/common.ts';
import { Button } from '../ui/button.tsx';

export function SignOutButton() {
  return (
    <Button size="small" icon={LogOut} onPress={signOut}>
      {useCommon().signOut}
    </Button>
  );
}
