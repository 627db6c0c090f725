import { Timeline as Steps, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAll } from "../api/queries.ts";
import { formatTime } from "../language/format.ts";
import { t } from "../language/language.ts";
import { Loaded } from "../ui/Page.tsx";

function actionLabels(): Record<string, string> {
  return {
    createRequest: t("Created", "Creado"),
    importRequest: t("Imported from a spreadsheet", "Importado de una hoja de cálculo"),
    replenish: t("Drafted, because stock fell below its minimum", "Creado porque las existencias bajaron del mínimo"),
    updateRequest: t("Edited", "Editado"),
    submitRequest: t("Submitted", "Enviado"),
    confirmRequest: t("Confirmed", "Confirmado"),
    cancelRequest: t("Cancelled", "Cancelado"),
    redraftRequest: t("Made a draft again", "Vuelto a borrador"),
    cancelRequestLine: t("The rest of a line was cancelled", "Se canceló el resto de una línea"),
    completeRequestLine: t("A service was done", "Se realizó un servicio"),
    reserveWaiting: t("Stock came free and was reserved", "Se reservaron existencias liberadas"),
    revokeReservations: t("A count took back a reservation", "Un recuento anuló una reserva"),
    createDispatch: t("Dispatched", "Despachado"),
    dispatchAllReady: t("Dispatched", "Despachado"),
    receiveDispatch: t("Received", "Recibido"),
    returnGoods: t("Goods were returned", "Se devolvió mercancía"),
    cancelDispatch: t("A dispatch was cancelled", "Se anuló un despacho"),
    deleteDispatch: t("A dispatch was deleted", "Se eliminó un despacho"),
    restoreDispatchedGoods: t("Its goods went back to the warehouse", "Su mercancía volvió al almacén"),
  };
}

function titleOf(action: string, input: unknown): string {
  if (action === "createRequest" && Object(input).confirm) return t("Created and confirmed", "Creado y confirmado");
  return actionLabels()[action] ?? action;
}

export function Timeline({ requestId }: { requestId: string }): ReactNode {
  const users = useAll("GET /users", { query: { limit: 200 } }).data;
  const nameOf = (userId: string | null): string =>
    userId ? (users?.find(({ id }) => id === userId)?.name ?? "…") : "Stockline";
  return (
    <Loaded query={useAll("GET /audit-log", { query: { requestId, limit: 200 } })}>
      {(records) => (
        <Steps bulletSize={12} lineWidth={2} active={records.length}>
          {records
            // A draft saves itself at every pause, which is one edit to a reader.
            .filter(({ action }, index) => action !== "updateRequest" || records[index - 1]?.action !== action)
            .toReversed()
            .map(({ id, action, at, userId, impersonatorId, input }) => (
              <Steps.Item
                key={id}
                mt="sm"
                title={
                  <Text size="sm" fw={500} lh={1}>
                    {titleOf(action, input)}
                  </Text>
                }
              >
                <Text size="xs" c="dimmed">
                  {[
                    formatTime(at),
                    nameOf(userId),
                    impersonatorId && t("by a superadmin", "por un superadministrador"),
                    Object(input).reason ?? Object(input).overrideReason,
                  ]
                    .filter(Boolean)
                    .join(" · ")}
                </Text>
              </Steps.Item>
            ))}
        </Steps>
      )}
    </Loaded>
  );
}
