import { useMutation } from "@tanstack/react-query";
import { CircleCheck, X } from "lucide-react";
import { Fragment, useEffect, useId, useLayoutEffect, useRef, type JSX, type ReactNode } from "react";
import { refresh } from "../api.js";
import { cell } from "../cell.js";
import { Failure } from "./states.js";

const TOAST_MS = 6000;

// A dialog lives apart from the control that opened it, since its change may take that control off the page.
const shown = cell<{ dialog: ReactNode; serial: number }>({ dialog: null, serial: 0 });
const toast = cell<{ text: string } | null>(null);

export function showDialog(dialog: ReactNode): void {
  shown.set({ dialog, serial: shown.get().serial + 1 });
}

export function closeDialog(): void {
  showDialog(null);
}

export function announce(text: string): void {
  toast.set({ text });
}

export function Overlays(): JSX.Element {
  const { dialog, serial } = shown.use();
  const news = toast.use();
  useEffect(() => {
    addEventListener("hashchange", closeDialog);
    return () => {
      removeEventListener("hashchange", closeDialog);
      closeDialog();
      toast.set(null);
    };
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => toast.set(null), TOAST_MS);
    return () => clearTimeout(timer);
  }, [news]);
  return (
    <>
      <Fragment key={serial}>{dialog}</Fragment>
      <div role="status">
        {news && (
          <p className="toast">
            <CircleCheck />
            {news.text}
          </p>
        )}
      </div>
    </>
  );
}

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

export function Dialog({ title, wide, children }: DialogProps): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    // Closed before it is removed, so that the browser hands the focus back.
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      className={wide ? "wide" : undefined}
      aria-labelledby={titleId}
      onCancel={(event) => event.target === event.currentTarget && closeDialog()}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
      <button type="button" className="icon close" aria-label="Close" onClick={closeDialog}>
        <X />
      </button>
    </dialog>
  );
}

interface FormDialogProps extends DialogProps {
  readonly action: string;
  readonly danger?: boolean;
  readonly ready?: boolean;
  /** Makes the change. Gives a sentence to announce, or the dialog that comes next. */
  readonly submit: (form: FormData) => Promise<string | JSX.Element>;
}

export function FormDialog({ action, danger, ready = true, submit, children, ...frame }: FormDialogProps): JSX.Element {
  const change = useMutation({
    mutationFn: submit,
    onSuccess(outcome) {
      refresh();
      if (typeof outcome === "string") announce(outcome);
      showDialog(typeof outcome === "string" ? null : outcome);
    },
  });
  return (
    <Dialog {...frame}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (ready && !change.isPending) change.mutate(new FormData(event.currentTarget));
        }}
      >
        <div className="dialog-body">{children}</div>
        <footer>
          {change.error && <Failure error={change.error} />}
          <button type="button" onClick={closeDialog}>
            Cancel
          </button>
          <button className={danger ? "danger" : "primary"} disabled={!ready} aria-busy={change.isPending}>
            {action}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
