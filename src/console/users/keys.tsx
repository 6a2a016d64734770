import { Copy, KeyRound, Plus, Trash2 } from "lucide-react";
import { useState, type JSX } from "react";
import { request } from "../api.js";
import { endOfDay, textOf } from "../form-values.js";
import { ApiKeysDocument, CreateApiKeyDocument, RevokeApiKeyDocument } from "../generated/operations.js";
import { useRead } from "../reads.js";
import { closeDialog, Dialog, FormDialog } from "../ui/dialog.js";
import { Checkbox, TextField } from "../ui/fields.js";
import { Expiry } from "../ui/labels.js";
import { ActionButton, PageHeader } from "../ui/page.js";
import { Empty, Loaded, Notice } from "../ui/states.js";
import { useViewer } from "../viewer.js";
import { momentOf, type Named } from "../wording.js";

export function KeysPage(): JSX.Element {
  const { person, isOperator } = useViewer();
  return (
    <>
      <PageHeader
        title="API keys"
        about={isOperator ? "Your own keys. Other people's are on their pages." : "Your own keys."}
      />
      <Keys userId={person.id} />
    </>
  );
}

export function Keys({ userId }: { userId: string }): JSX.Element {
  const query = useRead(ApiKeysDocument, { userId });
  return (
    <div className="card">
      <div className="toolbar">
        <p className="quiet">A key acts as its user, with all of their roles.</p>
        <ActionButton icon={Plus} label="New key" dialog={<NewKeyDialog userId={userId} />} />
      </div>
      <Loaded query={query}>
        {({ apiKeys }) =>
          apiKeys.length === 0 ? (
            <Empty icon={KeyRound} title="No keys" />
          ) : (
            <ul className="rows held">
              {apiKeys.map((key) => (
                <li key={key.id}>
                  <div>
                    <div className="chips">
                      <b>{key.name}</b>
                      {key.readOnly && <span className="badge">Read-only</span>}
                      <Expiry time={key.expiresAt} />
                    </div>
                    <small>Created {momentOf(key.creationDate)}</small>
                  </div>
                  <ActionButton
                    icon={Trash2}
                    tone="destructive"
                    label="Revoke"
                    dialog={<RevokeKeyDialog apiKey={key} />}
                  />
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </div>
  );
}

function NewKeyDialog({ userId }: { userId: string }): JSX.Element {
  async function submit(form: FormData): Promise<JSX.Element> {
    const { createApiKey } = await request(CreateApiKeyDocument, {
      input: {
        userId,
        name: textOf(form, "name"),
        readOnly: form.has("readOnly"),
        expiresAt: endOfDay(textOf(form, "lastDay")),
      },
    });
    return <SecretDialog secret={createApiKey.secret} />;
  }
  return (
    <FormDialog title="New API key" action="Create" submit={submit}>
      <TextField
        label="Name"
        name="name"
        required
        hint="A label to tell keys apart, such as the service that uses it."
      />
      <TextField label="Last day (optional)" name="lastDay" type="date" />
      <Checkbox label="Read-only" name="readOnly" hint="It can check and list, but change nothing." />
    </FormDialog>
  );
}

function SecretDialog({ secret }: { secret: string }): JSX.Element {
  const [label, setLabel] = useState("Copy");
  function copy(): void {
    navigator.clipboard.writeText(secret).then(
      () => setLabel("Copied"),
      () => setLabel("Copy it by hand"),
    );
  }
  return (
    <Dialog title="Your new key">
      <div className="dialog-body">
        <Notice tone="warning">Copy it now. It cannot be shown again.</Notice>
        <TextField label="Secret" readOnly value={secret} onFocus={({ target }) => target.select()} />
      </div>
      <footer>
        {/* Browsers give the clipboard only to pages on HTTPS or localhost. */}
        {isSecureContext && (
          <button type="button" onClick={copy}>
            <Copy />
            {label}
          </button>
        )}
        <button type="button" className="primary" onClick={closeDialog}>
          Done
        </button>
      </footer>
    </Dialog>
  );
}

function RevokeKeyDialog({ apiKey: { id, name } }: { apiKey: Named }): JSX.Element {
  async function submit(): Promise<string> {
    await request(RevokeApiKeyDocument, { id });
    return `Revoked the key ${name}.`;
  }
  return (
    <FormDialog title={`Revoke the key ${name}?`} action="Revoke" danger submit={submit}>
      <p>Whatever uses it stops working at once. If you signed in with it, you are signed out.</p>
    </FormDialog>
  );
}
