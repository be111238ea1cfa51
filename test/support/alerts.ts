/** The kinds of the alerts that name this account, oldest first. */
export async function alertsAbout({ db }, { id }) {
  const alerts = await db.selectFrom('alerts').select('kind').where('userId', '=', id).orderBy('at').execute();
  return alerts.map(({ kind }) => kind);
}
