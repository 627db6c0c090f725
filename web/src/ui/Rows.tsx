import { Button, Center } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { List } from "../api/queries.ts";
import { t } from "../language/language.ts";
import { Empty, Loaded } from "./Page.tsx";

export interface Column<T> {
  label: string;
  cell(row: T): ReactNode;
  figure?: boolean;
  /** For buttons, whose heading only a screen reader needs. */
  unlabelled?: boolean;
}

interface RowsProps<T> {
  columns: (Column<NoInfer<T>> | false)[];
  keyOf(row: NoInfer<T>): string;
  empty?: ReactNode;
  emptyAction?: ReactNode;
}

const AT_ONCE = 100;

export function actionColumn(): Omit<Column<never>, "cell"> {
  return { label: t("Actions", "Acciones"), figure: true, unlabelled: true };
}

/** A table that becomes a list of cards on a phone. Long lists grow on request unless `whole` is set. */
export function Rows<T>(props: RowsProps<T> & { rows: T[]; whole?: boolean; more?: List<T>["more"] }): ReactNode {
  const [shown, setShown] = useState(props.whole ? Infinity : AT_ONCE);
  const { rows, more } = props;
  const columns = props.columns.filter((column) => column !== false);
  if (rows.length === 0) return <Empty action={props.emptyAction}>{props.empty}</Empty>;
  return (
    <>
      <table className="rows">
        <thead>
          <tr>
            {columns.map(({ label, figure, unlabelled }) => (
              <th key={label} className={figure ? "figure" : undefined} aria-label={unlabelled ? label : undefined}>
                {!unlabelled && label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shown).map((row) => (
            <tr key={props.keyOf(row)}>
              {columns.map(({ label, cell, figure, unlabelled }, index) => (
                <td
                  key={label}
                  className={figure ? "figure" : undefined}
                  data-label={index > 0 && !unlabelled ? label : undefined}
                >
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {(more || rows.length > shown) && (
        <Center p="sm">
          <Button
            variant="default"
            loading={more?.isLoading}
            onClick={() => (more ? more.load() : setShown(shown + AT_ONCE))}
          >
            {t("Show more", "Mostrar más")}
          </Button>
        </Center>
      )}
    </>
  );
}

export function ListRows<T>({ list, ...props }: RowsProps<T> & { list: List<T> }): ReactNode {
  return (
    <Loaded query={list}>{(rows) => <Rows {...props} rows={rows} more={list.more} whole={"more" in list} />}</Loaded>
  );
}

export function byId(record: { id: string }): string {
  return record.id;
}
