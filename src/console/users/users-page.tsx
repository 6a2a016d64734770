import { UserPlus, Users } from "lucide-react";
import type { JSX } from "react";
import { UsersDocument } from "../generated/operations.js";
import { GrantButton } from "../grants/grant-dialog.js";
import { usePages, useSettled } from "../reads.js";
import { setParams, useRoute } from "../route.js";
import { SearchBox } from "../ui/fields.js";
import { OrganizationLink, Person, RoleLink } from "../ui/labels.js";
import { ActionButton, PageHeader } from "../ui/page.js";
import { Empty, Paged } from "../ui/states.js";
import { useViewer } from "../viewer.js";
import { counted } from "../wording.js";
import { NewUserDialog } from "./user-dialogs.js";

export function UsersPage(): JSX.Element {
  const viewer = useViewer();
  const text = useRoute().params.get("search") ?? "";
  const search = useSettled(text.trim());
  const pages = usePages(UsersDocument, { search }, (data) => data.users, { keepPrevious: true });
  return (
    <>
      <PageHeader title="People" about="The people and services that you can see.">
        {viewer.managesPeople && (
          <ActionButton icon={UserPlus} label="New user" dialog={<NewUserDialog home={viewer.home} />} />
        )}
        {viewer.grantsRoles && <GrantButton />}
      </PageHeader>
      <div className="card">
        <div className="toolbar">
          <p className="quiet">{pages.total !== undefined && counted(pages.total, "person", "people")}</p>
          <SearchBox label="Search by name or email" value={text} onChange={(typed) => setParams({ search: typed })} />
        </div>
        <Paged pages={pages} empty={<Empty icon={Users} title="Nobody matches" />}>
          <table>
            <thead>
              <tr>
                <th>Person</th>
                <th className="roomy">Home</th>
                <th>Primary role</th>
                <th className="roomy">Other roles</th>
              </tr>
            </thead>
            <tbody>
              {pages.nodes.map((user) => (
                <tr key={user.id}>
                  <td>
                    <Person person={user} />
                  </td>
                  <td className="roomy">
                    {user.organization ? <OrganizationLink organization={user.organization} /> : "–"}
                  </td>
                  <td>{user.primaryRole ? <RoleLink role={user.primaryRole.role} /> : "–"}</td>
                  <td className="roomy">{user.additionalRoles.totalCount || "–"}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Paged>
      </div>
    </>
  );
}
