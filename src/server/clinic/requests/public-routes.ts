import { ApiError } from '../../platform/api-error.ts';
import { mapPage, onlyPage, pageOf } from '../../platform/db/paging.ts';
import { transaction } from '../../platform/db/transaction.ts';
import type { Call } from '../../security/rules/call.ts';
import { publicRoute } from '../../security/rules/route.ts';
import { doctorsInOffice } from '../doctors/store.ts';
import { asStranger } from '../people/browsing.ts';
import { freeDays } from '../slots/free-days.ts';
import { slotSearch } from '../slots/search.ts';
import { slotOutline } from '../slots/view.ts';
import { listTypes } from '../visit-types/store.ts';
import { ask, confirm, waysToConfirm } from './asking.ts';

const ifChosen = 'only with `CLINIC_PUBLIC_BOOKING`, and it tells of no patient';

function whileOn<In extends Call, Out>(handle: (call: In) => Out) {
  return (call: In) => {
    if (!call.config.CLINIC_PUBLIC_BOOKING) throw new ApiError('not_found');
    return handle(call);
  };
}

export const publicRoutes = [
  publicRoute('GET /public/doctors', {
    public: ifChosen,
    handle: whileOn(({ db, query }) => pageOf(doctorsInOffice(db), query, ['searchName', 'id'])),
  }),

  publicRoute('GET /public/visit-types', {
    public: ifChosen,
    handle: whileOn(async (call) => onlyPage(await listTypes(asStranger(call)))),
  }),

  publicRoute('GET /public/slots', {
    public: ifChosen,
    handle: whileOn(async (call) => {
      const search = await slotSearch(asStranger(call), call.query);
      return mapPage(await search(call.query), (slot) => ({ ...slotOutline(slot), actions: ['book' as const] }));
    }),
  }),

  publicRoute('GET /public/slots/days', {
    public: ifChosen,
    handle: whileOn(async (call) =>
      freeDays(asStranger(call), await slotSearch(asStranger(call), call.query), call.query),
    ),
  }),

  publicRoute('GET /public/request-form', {
    public: ifChosen,
    handle: whileOn(({ config }) => ({
      privacyNotice: config.CLINIC_PRIVACY_NOTICE,
      confirmBy: waysToConfirm(config),
    })),
  }),

  publicRoute('POST /public/requests', {
    public: ifChosen,
    handle: whileOn((call) => transaction(call, (inside) => ask(inside, call.body))),
  }),

  publicRoute('POST /public/requests/:id/confirm', {
    public: ifChosen,
    handle: whileOn((call) => confirm(call, call.params.id, call.body.code, call.body.instead)),
  }),
];
