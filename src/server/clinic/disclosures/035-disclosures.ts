import { id, longText, type Migration, time } from '../../platform/db/schema-builder.ts';

export const register: Migration = ({ addTable }) =>
  addTable(
    'disclosures',
    { id, patientId: id, byId: id, at: time, content: longText },
    { references: { patientId: 'users', byId: 'users' }, indexes: [['patientId', 'at'], ['byId'], ['at']] },
  );
