import { Radio, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { useWarehouses } from "../api/catalogue.ts";
import { write } from "../api/queries.ts";
import type { Body, Dispatch } from "../api/types.ts";
import { t } from "../language/language.ts";
import { difference } from "../language/numbers.ts";
import { type DialogProps, FormDialog } from "../ui/Form.tsx";
import { asLines, useQuantities } from "../ui/Quantities.tsx";

type Props = DialogProps & { dispatch: Dispatch };
type Rest = NonNullable<Body<"POST /dispatches/{id}/receipts">["rest"]>;
type RestockAt = Body<"POST /dispatches/{id}/cancel">["restockAt"];

function useReason(required: boolean): [string, ReactNode] {
  const [reason, setReason] = useState("");
  return [
    reason,
    <TextInput
      key="reason"
      label={t("Reason", "Motivo")}
      required={required}
      value={reason}
      onChange={(event) => setReason(event.currentTarget.value)}
    />,
  ];
}

export function ShortReceipt({ dispatch: { id, moves }, onClose }: Props): ReactNode {
  const quantities = useQuantities(
    moves
      .filter(({ inTransit }) => inTransit > 0)
      .map(({ materialId, inTransit }) => ({ materialId, most: inTransit })),
    true,
  );
  const [rest, setRest] = useState<Rest>("backorder");
  const [reason, reasonInput] = useReason(rest !== "in_transit");
  const receive = (): Promise<unknown> =>
    write("POST /dispatches/{id}/receipts", {
      id,
      body: { lines: asLines(quantities.chosen), ...(!quantities.isAll && { rest, reason }) },
    });
  return (
    <FormDialog
      size="lg"
      title={t("What arrived?", "¿Qué llegó?")}
      {...quantities.formProps}
      submitLabel={t("Record the receipt", "Registrar la recepción")}
      onSubmit={receive}
      onClose={onClose}
    >
      {quantities.table({
        material: t("Material", "Material"),
        most: t("Expected", "Esperado"),
        chosen: t("Arrived", "Llegó"),
      })}
      {!quantities.isAll && (
        <>
          <Radio.Group
            label={t("And the rest?", "¿Y el resto?")}
            value={rest}
            onChange={(value) => setRest(value as Rest)}
          >
            <Radio
              mt="xs"
              value="backorder"
              label={t("It is lost or damaged. Send it again", "Se perdió o se dañó. Enviarlo de nuevo")}
            />
            <Radio
              mt="xs"
              value="cancel"
              label={t("It is lost or damaged. We can do without", "Se perdió o se dañó. Ya no hace falta")}
            />
            <Radio mt="xs" value="in_transit" label={t("It is still on its way", "Todavía está en camino")} />
          </Radio.Group>
          {reasonInput}
        </>
      )}
    </FormDialog>
  );
}

export function ReturnDialog({ dispatch: { id, moves, warehouseId }, onClose }: Props): ReactNode {
  const offers = moves.map(({ materialId, received, returned }) => ({
    materialId,
    most: difference(received, returned),
  }));
  const quantities = useQuantities(
    offers.filter(({ most }) => most > 0),
    false,
  );
  const [reason, reasonInput] = useReason(false);
  const principal = useWarehouses().nameOf(warehouseId);
  const giveBack = (): Promise<unknown> =>
    write("POST /dispatches/{id}/returns", { id, body: { lines: asLines(quantities.chosen), reason } });
  return (
    <FormDialog
      size="lg"
      title={t("Return goods", "Devolver mercancía")}
      {...quantities.formProps}
      submitLabel={t("Return", "Devolver")}
      onSubmit={giveBack}
      onClose={onClose}
    >
      <Text size="sm">
        {t(
          `The goods leave the site's stock and are available again at ${principal}. They are not sent again.`,
          `La mercancía sale de las existencias de la sede y vuelve a estar disponible en ${principal}. No se envía de nuevo.`,
        )}
      </Text>
      {quantities.table({
        material: t("Material", "Material"),
        most: t("Can go back", "Se puede devolver"),
        chosen: t("Return", "Devolver"),
      })}
      {reasonInput}
    </FormDialog>
  );
}

export function CancelDialog({ dispatch: { id, guideNumber, warehouseId, siteId }, onClose }: Props): ReactNode {
  const { nameOf } = useWarehouses();
  const [restockAt, setRestockAt] = useState("");
  const [reason, reasonInput] = useReason(false);
  const cancel = (): Promise<unknown> =>
    write("POST /dispatches/{id}/cancel", { id, body: { restockAt: restockAt as RestockAt, reason } });
  return (
    <FormDialog
      danger
      title={t(`Cancel ${guideNumber}?`, `¿Anular ${guideNumber}?`)}
      submitLabel={t("Cancel the dispatch", "Anular el despacho")}
      onSubmit={cancel}
      onClose={onClose}
    >
      <Text size="sm">
        {t(
          "The guide is kept, marked as cancelled. Its lines wait again in their old place in the queue, and the goods are added to the stock that you choose.",
          "La guía se conserva, marcada como anulada. Sus líneas vuelven a su puesto en la cola y la mercancía se suma a las existencias que usted elija.",
        )}
      </Text>
      <Radio.Group
        label={t("Where are the goods?", "¿Dónde está la mercancía?")}
        value={restockAt}
        onChange={setRestockAt}
      >
        <Radio
          mt="xs"
          required
          value="source"
          label={t(`Back at ${nameOf(warehouseId)}`, `De vuelta en ${nameOf(warehouseId)}`)}
        />
        <Radio mt="xs" required value="site" label={t(`At ${nameOf(siteId)}`, `En ${nameOf(siteId)}`)} />
      </Radio.Group>
      {reasonInput}
    </FormDialog>
  );
}

export function DeleteDialog({ dispatch: { id, guideNumber, warehouseId, siteId }, onClose }: Props): ReactNode {
  const [, navigate] = useLocation();
  const [principal, site] = [warehouseId, siteId].map(useWarehouses().nameOf);
  const remove = (): Promise<void> =>
    write("DELETE /dispatches/{id}", { id }).then(() => navigate("/dispatches", { replace: true }));
  return (
    <FormDialog
      danger
      title={t(`Delete ${guideNumber}?`, `¿Eliminar ${guideNumber}?`)}
      submitLabel={t("Delete the dispatch", "Eliminar el despacho")}
      onSubmit={remove}
      onClose={onClose}
    >
      <Text size="sm">
        {t(
          "It will be as if it had never happened. This cannot be undone.",
          "Quedará como si nunca hubiera ocurrido. No se puede deshacer.",
        )}
      </Text>
      <Text size="sm" component="ul" pl="lg">
        <li>
          {t(
            `${principal} has the goods again, reserved for the requests that still want them.`,
            `${principal} recupera la mercancía, reservada para los pedidos que aún la necesitan.`,
          )}
        </li>
        <li>
          {t(
            `${site} gives back what it received. What it has already used is recorded as an adjustment.`,
            `${site} devuelve lo que recibió. Lo que ya consumió se registra como ajuste.`,
          )}
        </li>
        <li>
          {t(
            "Its receipts, returns and movements are removed. The audit log keeps a copy.",
            "Se eliminan sus recepciones, devoluciones y movimientos. El registro de auditoría guarda una copia.",
          )}
        </li>
      </Text>
    </FormDialog>
  );
}
