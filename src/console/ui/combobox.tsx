import { ChevronsUpDown } from "lucide-react";
import { useId, useState, type JSX, type KeyboardEvent } from "react";
import type { Pages } from "../reads.js";
import { Field } from "./fields.js";

export interface Option {
  readonly key: string;
  readonly label: string;
  readonly detail?: string;
  readonly choose: () => void;
}

interface ComboboxProps {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder: string;
  /** The name of what is chosen. */
  readonly chosen: string | undefined;
  /** What is being looked for; null while the list is shut. */
  readonly search: string | null;
  readonly onSearch: (search: string | null) => void;
  /** Called when the field is emptied. */
  readonly onClear: () => void;
  readonly options: readonly Option[];
  readonly pages: Pages<unknown>;
  /** The options still answer an earlier search. */
  readonly stale?: boolean;
}

const MORE = "more";

/** Chooses one of a list too long for a select, after the ARIA combobox pattern. */
export function Combobox({
  label,
  hint,
  placeholder,
  chosen,
  search,
  onSearch,
  onClear,
  options,
  pages,
  stale,
}: ComboboxProps): JSX.Element {
  const listId = useId();
  const [position, setPosition] = useState(0);
  const open = search !== null;
  const all = pages.hasMore ? [...options, { key: MORE, label: "Show more…", choose: pages.loadMore }] : options;
  const active = Math.min(position, all.length - 1);
  const waiting = stale === true || pages.busy;

  function choose(option: Option): void {
    option.choose();
    if (option.key !== MORE) onSearch(null);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !open) onSearch("");
    else if (step) {
      const next = Math.max(0, Math.min(active + step, all.length - 1));
      setPosition(next);
      document.getElementById(`${listId}-${next}`)?.scrollIntoView({ block: "nearest" });
    } else if (open && event.key === "Escape") onSearch(null);
    else if (open && event.key === "Enter") {
      if (all[active] && !waiting) choose(all[active]);
    } else return;
    event.preventDefault();
  }

  return (
    <Field label={label} hint={hint}>
      {(ties) => (
        <div className="combobox">
          <input
            {...ties}
            role="combobox"
            autoComplete="off"
            aria-autocomplete="list"
            aria-expanded={open && all.length > 0}
            aria-controls={listId}
            aria-activedescendant={open && active >= 0 ? `${listId}-${active}` : undefined}
            placeholder={placeholder}
            value={search || (chosen ?? "")}
            onChange={({ target }) => {
              setPosition(0);
              onSearch(target.value);
              if (target.value === "") onClear();
            }}
            onClick={({ currentTarget }) => {
              if (open) return;
              currentTarget.select();
              onSearch("");
            }}
            onBlur={() => onSearch(null)}
            onKeyDown={onKeyDown}
          />
          <ChevronsUpDown />
          {open && (
            // A press inside the list must not take the focus from the field, which would shut it.
            <div className="options" onMouseDown={(event) => event.preventDefault()}>
              <ul
                id={listId}
                role="listbox"
                aria-label={label}
                aria-busy={waiting}
                tabIndex={-1}
                hidden={all.length === 0}
              >
                {all.map((option: Option, index) => (
                  <li
                    key={option.key}
                    id={`${listId}-${index}`}
                    role="option"
                    aria-selected={index === active}
                    onClick={() => choose(option)}
                  >
                    {option.label} {option.detail && <small>{option.detail}</small>}
                  </li>
                ))}
              </ul>
              {all.length === 0 && (
                <p role="status">{pages.error?.message ?? (waiting ? "Searching…" : "Nothing matches.")}</p>
              )}
            </div>
          )}
        </div>
      )}
    </Field>
  );
}
