import { useMutation } from "@tanstack/react-query";
import { Download, FileUp } from "lucide-react";
import { useState, type JSX, type ReactNode } from "react";
import { refresh, request } from "../api.js";
import { saveCsv, useAccessReport } from "../download.js";
import { BulkGrantDocument, PreviewBulkGrantDocument, type PreviewBulkGrantQuery } from "../generated/operations.js";
import { Expiry } from "../ui/labels.js";
import { PageHeader } from "../ui/page.js";
import { OrganizationPicker } from "../ui/pickers.js";
import { Failure, Loading, Notice } from "../ui/states.js";
import { useViewer } from "../viewer.js";
import { counted, type Named } from "../wording.js";

const TEMPLATE = "user,role,scope,target,expiry\r\n";
const OUTCOMES = { CREATED: "New", UPDATED: "New expiry", UNCHANGED: "Already held" };
const PAGE_SIZE = 25;

/** The bytes go as they are, because the server works out the encoding. */
function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(`${file.name} could not be read. Choose it again.`));
    reader.readAsDataURL(file);
  });
}

export function SpreadsheetsPage(): JSX.Element {
  const { grantsRoles, readOnly } = useViewer();
  return (
    <>
      <PageHeader title="Spreadsheets" about="Review access in a spreadsheet, and grant many roles at once." />
      <Report />
      {grantsRoles && !readOnly ? (
        <BulkGrant />
      ) : (
        <Notice>Granting in bulk takes the right to manage people, and a key that may make changes.</Notice>
      )}
    </>
  );
}

function Report(): JSX.Element {
  const [organization, setOrganization] = useState<Named | null>(useViewer().home);
  const download = useAccessReport();
  return (
    <section className="card padded stack">
      <div>
        <h2>Download who has access</h2>
        <p className="quiet">One row for each role that reaches an organization, anything below it, or their spaces.</p>
      </div>
      <div className="inline-form">
        <OrganizationPicker label="Organization" value={organization} onChange={setOrganization} />
        <button
          type="button"
          disabled={!organization}
          aria-busy={download.isPending}
          onClick={() => organization && download.mutate(organization)}
        >
          <Download />
          Download CSV
        </button>
      </div>
      {download.error && <Failure error={download.error} />}
    </section>
  );
}

function BulkGrant(): JSX.Element {
  const preview = useMutation({
    async mutationFn(chosen: File) {
      const file = await base64Of(chosen);
      return { name: chosen.name, file, ...(await request(PreviewBulkGrantDocument, { file })).previewBulkGrant };
    },
  });
  const grant = useMutation({
    mutationFn: (file: string) => request(BulkGrantDocument, { file }),
    onSuccess() {
      preview.reset();
      refresh();
    },
  });
  const sheet = preview.data;
  const error = preview.error ?? grant.error;
  return (
    <section className="card padded stack">
      <div>
        <h2>Grant in bulk</h2>
        <p className="quiet">
          A CSV file with the columns user, role, scope, target and expiry, such as{" "}
          <code>kofi,organization_user,ORG_BASE,Acme,2031-03-04</code>. You see a preview first, and the file applies
          whole or not at all.{" "}
          <button type="button" className="link" onClick={() => saveCsv("grants.csv", TEMPLATE)}>
            Download a template
          </button>
        </p>
      </div>
      <label className="drop-zone">
        <FileUp />
        <strong>{preview.variables?.name ?? "Drop a CSV file here"}</strong>
        <small>{preview.variables ? "Drop or choose another" : "or click to choose one"}</small>
        <input
          aria-label="CSV file"
          type="file"
          accept=".csv,.tsv,.txt"
          onChange={({ target }) => {
            const chosen = target.files?.[0];
            grant.reset();
            if (chosen) preview.mutate(chosen);
            // Or else choosing the same file again, once it is mended, would do nothing.
            target.value = "";
          }}
        />
      </label>
      {preview.isPending && <Loading />}
      {error && <Failure error={error} />}
      <div role="status" hidden={!grant.data}>
        {grant.data && (
          <Notice tone="good">
            Done.{" "}
            {counted(
              grant.data.bulkGrant.rows.filter(({ outcome }) => outcome !== "UNCHANGED").length,
              "grant was",
              "grants were",
            )}{" "}
            made or changed.
          </Notice>
        )}
      </div>
      {sheet && (
        <>
          {sheet.allowed ? (
            <h3>{sheet.name} is ready</h3>
          ) : (
            <Notice tone="bad">
              {sheet.name} has {counted(sheet.problems.length, "problem")}, so nothing can be granted yet. Mend it, and
              choose it again.
            </Notice>
          )}
          <Lines sheet={sheet} />
          <div>
            <button
              type="button"
              className="primary"
              disabled={!sheet.allowed || grant.isPending}
              onClick={() => grant.mutate(sheet.file)}
            >
              Apply {counted(sheet.rows.length, "row")}
            </button>
          </div>
        </>
      )}
    </section>
  );
}

function Lines({ sheet: { problems, rows } }: { sheet: PreviewBulkGrantQuery["previewBulkGrant"] }): ReactNode {
  const [shown, setShown] = useState(PAGE_SIZE);
  const lines = [
    ...problems.map(({ line, message }, index) => (
      <tr key={`problem ${index}`}>
        <th scope="row">{line ? `Line ${line}` : "The file"}</th>
        <td>
          <span className="badge bad">Problem</span>
        </td>
        <td>{message}</td>
      </tr>
    )),
    ...rows.map(({ line, outcome, user, role, scope, target, expiresAt }) => (
      <tr key={line}>
        <th scope="row">Line {line}</th>
        <td>
          <span className={outcome === "UNCHANGED" ? "badge" : "badge good"}>{OUTCOMES[outcome]}</span>
        </td>
        <td>
          <div className="chips">
            <b>{user}</b>
            <span className="role">{role}</span>
            <code>{scope}</code>
            {target}
            <Expiry time={expiresAt} />
          </div>
        </td>
      </tr>
    )),
  ];
  return (
    <div>
      <table className="lines">
        <thead>
          <tr>
            <th>Where</th>
            <th>Result</th>
            <th>What</th>
          </tr>
        </thead>
        <tbody>{lines.slice(0, shown)}</tbody>
      </table>
      {lines.length > shown && (
        <div className="more">
          <button type="button" className="link" onClick={() => setShown(shown + PAGE_SIZE)}>
            Show more
          </button>
          <span>
            {shown} of {lines.length}
          </span>
        </div>
      )}
    </div>
  );
}
