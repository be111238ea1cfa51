import { LogOut } from 'lucide-react';
import { signOut } from '../../kit/api/sign-in.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Button } from '../../kit/ui/button.tsx';

export function SignOutButton() {
  return (
    <Button size="small" icon={LogOut} onPress={signOut}>
      {useCommon().signOut}
    </Button>
  );
}
