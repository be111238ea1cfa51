import { Navigate, useRouter } from '@tanstack/react-router';
import { useSession } from '../../kit/api/session.ts';

/** The screens that the active role's menu lists. */
export function useMenu() {
  const { role } = useSession();
  return Object.values(useRouter().routesByPath)
    .flatMap(({ fullPath, options: { staticData } }) =>
      staticData?.menu && staticData.roles?.includes(role) ? [{ to: fullPath, ...staticData.menu }] : [],
    )
    .filter(({ listedIf }) => listedIf?.() ?? true)
    .sort((a, b) => a.order - b.order);
}

export function Start() {
  const [first] = useMenu();
  return <Navigate to={first?.to ?? '/profile'} replace />;
}
