import { Component, type JSX, type ReactNode } from "react";
import { ActivityPage } from "./activity/feed.js";
import { session } from "./api.js";
import { KeyTermsDocument, ViewerDocument } from "./generated/operations.js";
import { Explorer } from "./organizations/explorer.js";
import { CheckPage } from "./pages/check.js";
import { SettingsPage } from "./pages/settings.js";
import { SignIn } from "./pages/sign-in.js";
import { SpreadsheetsPage } from "./pages/spreadsheets.js";
import { useRead } from "./reads.js";
import { RolePage, RolesPage } from "./roles/role-pages.js";
import { useRoute } from "./route.js";
import { Shell } from "./shell.js";
import { Overlays } from "./ui/dialog.js";
import { NotFound } from "./ui/page.js";
import { Failure, Loaded } from "./ui/states.js";
import { KeysPage } from "./users/keys.js";
import { UserPage } from "./users/user-page.js";
import { UsersPage } from "./users/users-page.js";
import { ViewerContext, viewerOf } from "./viewer.js";

export function App(): JSX.Element {
  const { key, ended } = session.use();
  return <CrashGuard>{key === null ? <SignIn ended={ended} /> : <SignedIn key={key} />}</CrashGuard>;
}

function SignedIn(): JSX.Element {
  const query = useRead(ViewerDocument, {});
  const terms = useRead(KeyTermsDocument, {}, { preview: true }).data;
  if (!query.data)
    return (
      <main className="gate">
        <Loaded query={query}>{() => null}</Loaded>
      </main>
    );
  return (
    <ViewerContext value={viewerOf(query.data, terms?.previewChange.refusal?.reason === "READ_ONLY_CREDENTIAL")}>
      <Shell>
        <CurrentPage />
      </Shell>
      <Overlays />
    </ViewerContext>
  );
}

function CurrentPage(): JSX.Element {
  const [section = "organizations", id, tab] = useRoute().segments;
  if (section === "organizations" || section === "spaces") return <Explorer section={section} id={id} tab={tab} />;
  const pages = new Map([
    ["users", id ? <UserPage key={id} id={id} tab={tab} /> : <UsersPage />],
    ["roles", id ? <RolePage key={id} id={id} /> : <RolesPage />],
    ["check", <CheckPage />],
    ["activity", <ActivityPage />],
    ["spreadsheets", <SpreadsheetsPage />],
    ["keys", <KeysPage />],
    ["settings", <SettingsPage />],
  ]);
  return <div className="page">{pages.get(section) ?? <NotFound thing="page" />}</div>;
}

/** Shows a fault of the console itself, where React would leave a blank page. */
class CrashGuard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? (
      <main className="gate">
        <Failure error={error} retry={() => location.reload()} />
      </main>
    ) : (
      this.props.children
    );
  }
}
