import { Fingerprint } from 'lucide-react';
import { useSession } from '../../kit/api/session.ts';
import { Button } from '../../kit/ui/button.tsx';
import { passkeysSupported } from '../sign-in/passkey.ts';
import { useMessages } from './messages.ts';

/** The alternative to a password, for someone who is signed in and may have a passkey. */
export function PasskeyButton({ onPress }: { onPress(): Promise<unknown> }) {
  const t = useMessages();
  const { user } = useSession();
  if (!user.hasSecondFactor || !passkeysSupported) return null;
  return (
    <Button icon={Fingerprint} onPress={onPress}>
      {t.confirmWithPasskey}
    </Button>
  );
}
