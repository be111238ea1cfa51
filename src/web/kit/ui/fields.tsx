import { Eye, EyeOff } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import {
  TextField as AriaTextField,
  type TextFieldProps as AriaTextFieldProps,
  FieldError,
  Input,
  Label,
  Text,
  TextArea,
} from 'react-aria-components';
import { useCommon } from '../i18n/common.ts';
import { Button } from './button.tsx';
import { useFieldError } from './form.tsx';

export interface TextFieldProps extends Omit<AriaTextFieldProps, 'children' | 'className'> {
  name: string;
  label: string;
  hint?: ReactNode;
  /** Fields are required unless they say otherwise. */
  optional?: boolean;
  /** Makes it a text area. */
  rows?: number;
  /** Shown inside the field, at its end. */
  addon?: ReactNode;
  autoCapitalize?: string;
}

export function FieldLabel({ label, optional }: Pick<TextFieldProps, 'label' | 'optional'>) {
  const common = useCommon();
  return (
    <Label className="field-label">
      {label}
      {optional && <span className="field-optional"> ({common.optional})</span>}
    </Label>
  );
}

export function TextField({ label, hint, optional, rows, addon, autoCapitalize, ...props }: TextFieldProps) {
  const error = useFieldError(props.name);
  return (
    <AriaTextField
      autoComplete="off"
      isRequired={!optional}
      {...props}
      className="field"
      validationBehavior="aria"
      isInvalid={error !== undefined}
    >
      <FieldLabel label={label} optional={optional} />
      <div className="field-control">
        {rows ? (
          <TextArea className="input" rows={rows} />
        ) : (
          <Input className="input" autoCapitalize={autoCapitalize} />
        )}
        {addon}
      </div>
      <FieldError className="field-error">{error}</FieldError>
      {hint && (
        <Text slot="description" elementType="div" className="field-hint">
          {hint}
        </Text>
      )}
    </AriaTextField>
  );
}

export function PasswordField(props: TextFieldProps) {
  const common = useCommon();
  const [shown, setShown] = useState(false);
  return (
    <TextField
      autoComplete="current-password"
      {...props}
      type={shown ? 'text' : 'password'}
      autoCapitalize="none"
      spellCheck="false"
      addon={
        <Button
          variant="quiet"
          size="small"
          icon={shown ? EyeOff : Eye}
          aria-label={common.showPassword}
          aria-pressed={shown}
          onPress={() => setShown(!shown)}
        />
      }
    />
  );
}

/** The system's own list is the one that people know, on a phone and by keyboard alike. */
export function SelectField({ label, ...props }: { label: string } & ComponentProps<'select'>) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select {...props} id={id} className="input" />
    </div>
  );
}

export function Choice({ children, ...props }: ComponentProps<'input'>) {
  return (
    <label className="choice">
      <input type="checkbox" {...props} />
      <span>{children}</span>
    </label>
  );
}

export function ChoiceGroup({ name, label, children }: { name: string; label: string; children: ReactNode }) {
  const error = useFieldError(name);
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <div className="choices">{children}</div>
      {error && (
        <span className="field-error" role="alert">
          {error}
        </span>
      )}
    </fieldset>
  );
}
