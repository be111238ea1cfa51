import { useState } from 'react';
import { type Channel, channels } from '../../../contract/channels.ts';
import { languages } from '../../../contract/languages.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { site } from '../../kit/api/site.ts';
import { languageNames } from '../../kit/i18n/language.ts';
import { Choice, ChoiceGroup, SelectField } from '../../kit/ui/fields.tsx';
import type { FormValues } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';

export const isOffered = (channel: Channel) => channel === 'email' || site().sms;

export const readLanguage = ({ text }: FormValues) => languages.find((language) => language === text('language'));

/** A channel that the site lacks stays as it was, for when it gets one. */
export const readChannels = ({ all }: FormValues, user: User) =>
  channels.filter((channel) => (isOffered(channel) ? all('channels') : user.channels).includes(channel));

export function LanguageField({ user }: { user?: User }) {
  const t = useMessages();
  return (
    <SelectField name="language" label={t.language} defaultValue={user?.language ?? ''}>
      {!user?.language && <option value="">{t.defaultLanguage}</option>}
      {languages.map((language) => (
        <option key={language} value={language}>
          {languageNames[language]}
        </option>
      ))}
    </SelectField>
  );
}

export function ChannelFields({ user }: { user: User }) {
  const t = useMessages();
  const [ticked, setTicked] = useState(user.channels.filter(isOffered));
  const toggle = (channel: Channel) =>
    setTicked(ticked.includes(channel) ? ticked.filter((other) => other !== channel) : [...ticked, channel]);
  return (
    <div className="stack">
      <ChoiceGroup name="channels" label={t.messagesBy}>
        {channels.filter(isOffered).map((channel) => (
          <Choice
            key={channel}
            name="channels"
            value={channel}
            checked={ticked.includes(channel)}
            onChange={() => toggle(channel)}
          >
            {t.channels[channel]}
          </Choice>
        ))}
      </ChoiceGroup>
      {ticked.length === 0 && <Notice tone="warning">{t.noChannel}</Notice>}
    </div>
  );
}
