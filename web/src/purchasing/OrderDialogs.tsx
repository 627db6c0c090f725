import { NativeSelect, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { optionsOf, useMaterials, useWarehouses } from "../api/catalogue.ts";
import { write } from "../api/queries.ts";
import type { Order } from "../api/types.ts";
import { t } from "../language/language.ts";
import { difference } from "../language/numbers.ts";
import { DateField } from "../ui/DateField.tsx";
import { type DialogProps, FormDialog } from "../ui/Form.tsx";
import { type EditedLine, LinesEditor } from "../ui/LinesEditor.tsx";
import { asLines, useQuantities } from "../ui/Quantities.tsx";

type Props = DialogProps & { order: Order };

export function EditDialog({ order, onClose }: DialogProps & { order?: Order }): ReactNode {
  const [, navigate] = useLocation();
  const materials = useMaterials();
  const principals = useWarehouses().all.filter(({ kind }) => kind === "principal");
  const lines: EditedLine[] =
    order?.lines.map(({ materialId, quantity }) => ({
      materialId,
      quantity: String(quantity),
      unit: materials.find(materialId)?.unit ?? "",
    })) ?? [];
  const form = useForm({
    initialValues: {
      supplier: order?.supplier ?? "",
      warehouseId: order?.warehouseId ?? principals[0]?.id ?? "",
      expectedDate: order?.expectedDate ?? null,
      notes: order?.notes ?? "",
      lines,
    },
  });
  const isDraft = (order?.state ?? "draft") === "draft";
  const save = async (): Promise<void> => {
    const { expectedDate, notes } = form.values;
    if (order)
      await write("PATCH /purchase-orders/{id}", {
        id: order.id,
        body: isDraft ? form.values : { expectedDate, notes },
      });
    else navigate(`/purchasing/${(await write("POST /purchase-orders", { body: form.values })).id}`);
  };
  return (
    <FormDialog
      size="lg"
      title={order?.number ?? t("New purchase order", "Orden de compra nueva")}
      form={form}
      submitLabel={t("Save", "Guardar")}
      onSubmit={save}
      onClose={onClose}
    >
      {order?.automatic && (
        <Text size="sm">
          {t(
            "Once you save, this draft no longer follows demand by itself.",
            "Al guardar, este borrador deja de seguir la demanda por sí solo.",
          )}
        </Text>
      )}
      <SimpleGrid cols={2} verticalSpacing="sm">
        <TextInput
          label={t("Supplier", "Proveedor")}
          required
          disabled={!isDraft}
          {...form.getInputProps("supplier")}
        />
        <NativeSelect
          label={t("Deliver to", "Entregar en")}
          required
          disabled={!isDraft}
          data={["", ...optionsOf(principals)]}
          {...form.getInputProps("warehouseId")}
        />
        <DateField label={t("Expected", "Fecha prevista")} {...form.getInputProps("expectedDate")} />
        <TextInput label={t("Notes", "Notas")} {...form.getInputProps("notes")} />
      </SimpleGrid>
      {isDraft && (
        <LinesEditor
          lines={form.values.lines}
          setLines={(change) => form.setFieldValue("lines", change)}
          errors={form.errors}
          allows={({ kind, active }) => kind === "goods" && active}
        />
      )}
    </FormDialog>
  );
}

export function ConfirmDialog({ order: { id, number, supplier, expectedDate, version }, onClose }: Props): ReactNode {
  // The version is the one that was on screen, so a draft that has grown since is not ordered unseen.
  const form = useForm({ initialValues: { expectedDate, version } });
  return (
    <FormDialog
      title={t(`Confirm ${number}?`, `¿Confirmar ${number}?`)}
      form={form}
      fieldOf={(path) => (path === "version" ? "-" : path)}
      submitLabel={t("Confirm the order", "Confirmar la orden")}
      onSubmit={() => write("POST /purchase-orders/{id}/confirm", { id, body: form.values })}
      onClose={onClose}
    >
      <TextInput label={t("Supplier", "Proveedor")} value={supplier} readOnly variant="unstyled" />
      <Text size="sm">
        {t(
          "Its lines become fixed and count as on order. Send the printed order to the supplier yourself.",
          "Sus líneas quedan fijas y cuentan como pedidas. Envíe usted la orden impresa al proveedor.",
        )}
      </Text>
      <DateField label={t("Expected", "Fecha prevista")} {...form.getInputProps("expectedDate")} />
    </FormDialog>
  );
}

export function ReceiveDialog({ order: { id, lines }, onClose }: Props): ReactNode {
  const offers = lines.map(({ materialId, quantity, received }) => ({
    materialId,
    most: difference(quantity, received),
  }));
  const quantities = useQuantities(
    offers.filter(({ most }) => most > 0),
    true,
  );
  const receive = (): Promise<unknown> =>
    write("POST /purchase-orders/{id}/receipts", {
      id,
      body: quantities.isAll ? {} : { lines: asLines(quantities.chosen) },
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
      <Text size="sm">
        {t(
          "It is added to stock, and waiting lines are reserved by themselves. The rest stays on order.",
          "Se suma a las existencias y las líneas en espera se reservan solas. El resto sigue pendiente.",
        )}
      </Text>
      {quantities.table({
        material: t("Material", "Material"),
        most: t("Expected", "Esperado"),
        chosen: t("Arrived", "Llegó"),
      })}
    </FormDialog>
  );
}

export function CancelDialog({ order: { id, number }, onClose }: Props): ReactNode {
  return (
    <FormDialog
      danger
      title={t(`Cancel ${number}?`, `¿Cancelar ${number}?`)}
      submitLabel={t("Cancel the order", "Cancelar la orden")}
      onSubmit={() => write("POST /purchase-orders/{id}/cancel", { id })}
      onClose={onClose}
    >
      <Text size="sm">
        {t(
          "What has arrived stays in stock. The rest is short again, and comes back as a new draft if a site that buys still waits for it.",
          "Lo que llegó se queda en existencias. El resto vuelve a faltar y reaparece en un borrador nuevo si una sede con compras aún lo espera.",
        )}
      </Text>
    </FormDialog>
  );
}
