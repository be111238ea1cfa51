import { Fragment } from 'react';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Badge, type Tone } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';
import type { Content, Reference, Schema } from './openapi.ts';
import { SchemaView } from './schema-view.tsx';

const methodTones: Record<string, Tone> = { GET: 'accent', POST: 'success', DELETE: 'danger' };

function Body({ title, content = {} }: { title: string; content?: Content }) {
  return (
    <div>
      <h3>{title}</h3>
      {Object.entries(content).map(([mediaType, { schema }]) => (
        <Fragment key={mediaType}>
          <p className="small muted">{mediaType}</p>
          {schema && <SchemaView schema={schema} />}
        </Fragment>
      ))}
    </div>
  );
}

export function OperationView({ operation }: { operation: Reference['operations'][number] }) {
  const t = useMessages();
  const { method, path, summary, parameters = [], requestBody, responses = {} } = operation;
  const asFields: Schema = {
    properties: Object.fromEntries(
      parameters.map(({ name, schema, description }) => [name, { description, ...schema }]),
    ),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
  return (
    <Disclosure
      summary={
        <span className="operation">
          <Badge tone={methodTones[method] ?? 'warning'}>{method}</Badge>
          <code>{path}</code>
          <span className="small muted" lang="en">
            {summary}
          </span>
        </span>
      }
    >
      <div>
        <h3>{t.access}</h3>
        <p lang="en">{operation['x-access']}</p>
      </div>
      {parameters.length > 0 && (
        <div>
          <h3>{t.parameters}</h3>
          <SchemaView schema={asFields} />
        </div>
      )}
      {requestBody && <Body title={t.body} content={requestBody.content} />}
      {Object.entries(responses)
        .filter(([status]) => status.startsWith('2'))
        .map(([status, { content }]) => (
          <Body key={status} title={t.response(status)} content={content} />
        ))}
      <div>
        <h3>{t.errors}</h3>
        <p className="cluster">
          {operation['x-error-codes']?.map((code) => (
            <Badge key={code}>{code}</Badge>
          ))}
        </p>
      </div>
    </Disclosure>
  );
}
