/** A failure that whoever runs the server can mend. Its message is one sentence that says how. */
export class OperatorError extends Error {}

/** The `code` that Node.js and the database drivers put on their errors. */
export const codeOf = (error: unknown) => (error instanceof Error && 'code' in error ? String(error.code) : '');
