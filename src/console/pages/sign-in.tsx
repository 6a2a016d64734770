import { useMutation } from "@tanstack/react-query";
import type { JSX } from "react";
import { signIn } from "../api.js";
import { textOf } from "../form-values.js";
import logo from "../logo.svg";
import { TextField } from "../ui/fields.js";
import { Failure, Notice } from "../ui/states.js";

export function SignIn({ ended }: { ended: string | undefined }): JSX.Element {
  const attempt = useMutation({ mutationFn: signIn });
  return (
    <main className="gate">
      <form
        className="card padded stack"
        onSubmit={(event) => {
          event.preventDefault();
          attempt.mutate(textOf(new FormData(event.currentTarget), "key"));
        }}
      >
        <img src={logo} alt="" />
        <div>
          <h1>Sign in to Rolegraph</h1>
          <p className="quiet">See who can do what, where, and why.</p>
        </div>
        {attempt.error ? <Failure error={attempt.error} /> : ended && <Notice tone="warning">{ended}</Notice>}
        <TextField
          label="API key"
          name="key"
          type="password"
          required
          autoFocus
          hint="It is kept in this browser tab only."
        />
        <button className="primary" aria-busy={attempt.isPending}>
          Sign in
        </button>
        <small>
          No key yet? Ask an operator, or run <code>rolegraph key &lt;user&gt;</code> on the server.
        </small>
      </form>
    </main>
  );
}
