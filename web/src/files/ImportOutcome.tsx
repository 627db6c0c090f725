import { Alert, Group, Progress, Text } from "@mantine/core";
import { type ReactNode, useEffect } from "react";
import { queryClient, useRead } from "../api/queries.ts";
import type { Answer } from "../api/types.ts";
import { formatNumber } from "../language/format.ts";
import { t } from "../language/language.ts";
import { Loaded } from "../ui/Page.tsx";
import { Rows } from "../ui/Rows.tsx";
import { To } from "../ui/Tag.tsx";

export type ImportAnswer = Answer<"GET /imports/{id}">;

const SHOWN = 100;

export function FaultList({
  color,
  title,
  faults,
}: {
  color: string;
  title: string;
  faults: { detail: string }[];
}): ReactNode {
  if (faults.length === 0) return null;
  return (
    <Alert color={color} title={title} styles={{ title: { color: "black" } }}>
      {[...new Set(faults.slice(0, SHOWN).map(({ detail }) => detail))].map((detail) => (
        <div key={detail}>{detail}</div>
      ))}
      {faults.length > SHOWN && <b>{t("There are more.", "Hay más.")}</b>}
    </Alert>
  );
}

export function Preview({
  checked: { rows, created, updated, warnings, preview = [] },
  isCatalogue,
}: {
  checked: ImportAnswer;
  isCatalogue: boolean;
}): ReactNode {
  const count = formatNumber(rows);
  return (
    <>
      <Text fw={600}>
        {t(`Rows ready to import: ${count}.`, `Filas listas para importar: ${count}.`)}{" "}
        {isCatalogue &&
          t(
            `New materials: ${formatNumber(created)}. Changed: ${formatNumber(updated)}.`,
            `Materiales nuevos: ${formatNumber(created)}. Modificados: ${formatNumber(updated)}.`,
          )}
      </Text>
      <FaultList color="yellow" title={t("Check these first", "Revise esto antes")} faults={warnings} />
      <Rows
        rows={preview}
        keyOf={({ row }) => String(row)}
        columns={[
          { label: t("Name", "Nombre"), cell: ({ name }) => name },
          { label: t("Code", "Código"), cell: ({ code }) => code },
          !isCatalogue && {
            label: t("Quantity", "Cantidad"),
            figure: true,
            cell: ({ quantity, maximum }) =>
              [quantity ?? [], maximum ?? []]
                .flat()
                .map((figure) => formatNumber(figure))
                .join(" – "),
          },
          { label: t("Unit", "Unidad"), cell: ({ unit }) => unit },
          { label: t("Row", "Fila"), figure: true, cell: ({ row }) => row },
        ]}
      />
    </>
  );
}

export function ImportProgress({ id, backTo }: { id: string; backTo: string }): ReactNode {
  const query = useRead("GET /imports/{id}", { id }, ({ state }) => state === "running" && 1_000);
  const isOver = query.data && query.data.state !== "running";
  useEffect(() => {
    if (isOver) void queryClient.invalidateQueries();
  }, [isOver]);
  return (
    <Loaded query={query}>
      {({ rows, rowsApplied, failures, requestIds }) => (
        <>
          <Progress
            value={(100 * rowsApplied) / rows}
            animated={!isOver}
            aria-label={t("Rows imported", "Filas importadas")}
          />
          <Text role="status" fw={600}>
            {t(
              `Rows imported: ${formatNumber(rowsApplied)} of ${formatNumber(rows)}`,
              `Filas importadas: ${formatNumber(rowsApplied)} de ${formatNumber(rows)}`,
            )}
          </Text>
          {!isOver && (
            <Text size="sm" c="dimmed">
              {t("It goes on if you leave this page.", "Continúa aunque salga de esta página.")}
            </Text>
          )}
          <FaultList
            color="red"
            title={t("These rows were not imported", "Estas filas no se importaron")}
            faults={failures}
          />
          <Group>
            {requestIds?.map((requestId, index) => (
              <To
                key={requestId}
                href={`/requests/${requestId}`}
              >{`${t("Open the draft", "Abrir el borrador")} ${requestIds.length > 1 ? index + 1 : ""}`}</To>
            ))}
            {isOver && !requestIds && <To href={backTo}>{t("See the result", "Ver el resultado")}</To>}
          </Group>
        </>
      )}
    </Loaded>
  );
}
