import type { ReactNode } from 'react';

interface TableProps {
  caption?: string;
  headings: string[];
  children: ReactNode;
}

export function Table({ caption, headings, children }: TableProps) {
  return (
    <table className="table">
      {caption && <caption>{caption}</caption>}
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
