import { createContext, use } from 'react';
import type { Schema } from './openapi.ts';

export const NamedSchemas = createContext<Record<string, Schema>>({});

const nameIn = (reference: string) => reference.split('/').at(-1) ?? '';

function typeOf(schema: Schema): string {
  if (schema.$ref) return nameIn(schema.$ref);
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(' | ');
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
  if (schema.items) return `array of ${typeOf(schema.items)}`;
  return schema.format ?? [schema.type ?? 'any'].flat().join(' | ');
}

/** The fields of an object, or of the objects in an array, to any depth. */
export function SchemaView({ schema }: { schema: Schema }) {
  const named = use(NamedSchemas);
  const inner = schema.$ref ? named[nameIn(schema.$ref)] : (schema.items ?? schema.anyOf?.[0]);
  if (inner) return <SchemaView schema={inner} />;
  if (!schema.properties) return null;
  return (
    <ul className="schema">
      {Object.entries(schema.properties).map(([name, field]) => (
        <li key={name}>
          <code>
            <strong>{name}</strong>
            {schema.required?.includes(name) ? '' : '?'} <span className="muted">{typeOf(field)}</span>
          </code>
          {field.description && <p className="small muted">{field.description}</p>}
          <SchemaView schema={field} />
        </li>
      ))}
    </ul>
  );
}
