import { Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { ApiError } from "../api/client.ts";
import { write } from "../api/queries.ts";
import type { StockRequest } from "../api/types.ts";
import { t } from "../language/language.ts";
import { Action, type DialogProps, FormDialog, Opens } from "../ui/Form.tsx";

interface ConfirmProps {
  disabled?: boolean;
  idOf(): Promise<string>;
  onConfirmed?(request: StockRequest): void;
}

/** Past a project's budget or cap, it shows the figures and asks for a reason to go on. */
export function ConfirmButton({ disabled, idOf, onConfirmed }: ConfirmProps): ReactNode {
  const [refusal, setRefusal] = useState<ApiError>();
  const form = useForm({ initialValues: { overrideReason: "" } });
  const confirm = async (body: { overrideReason?: string }): Promise<void> => {
    const confirmed = await write("POST /requests/{id}/confirm", { id: await idOf(), body });
    onConfirmed?.(confirmed);
  };
  const offerOverride = (error: unknown): void => {
    if (!(error instanceof ApiError && error.code.startsWith("over_"))) throw error;
    setRefusal(error);
  };
  return (
    <>
      <Action disabled={disabled} run={() => confirm({}).catch(offerOverride)}>
        {t("Confirm", "Confirmar")}
      </Action>
      {refusal && (
        <FormDialog
          title={t("Past the project's limit", "Supera el límite del proyecto")}
          form={form}
          submitLabel={t("Confirm anyway", "Confirmar de todos modos")}
          onSubmit={() => confirm(form.values)}
          onClose={() => setRefusal(undefined)}
        >
          {refusal.errors.map(({ detail }) => (
            <Text key={detail} size="sm">
              {detail}
            </Text>
          ))}
          <TextInput
            label={t("Reason", "Motivo")}
            description={t(
              "It is kept in the audit log, with your name.",
              "Queda en el registro de auditoría, con su nombre.",
            )}
            required
            {...form.getInputProps("overrideReason")}
          />
        </FormDialog>
      )}
    </>
  );
}

export function DeleteDraft({ request: { id, number } }: { request: StockRequest }): ReactNode {
  const [, navigate] = useLocation();
  const remove = (): Promise<void> =>
    write("DELETE /requests/{id}", { id }).then(() => navigate("/requests", { replace: true }));
  return (
    <Opens
      label={t("Delete", "Eliminar")}
      dialog={(props) => (
        <FormDialog
          {...props}
          danger
          title={t(`Delete ${number}?`, `¿Eliminar ${number}?`)}
          submitLabel={t("Delete the draft", "Eliminar el borrador")}
          onSubmit={remove}
        >
          <Text size="sm">
            {t(
              "The draft and its lines are removed for good.",
              "El borrador y sus líneas se eliminan definitivamente.",
            )}
          </Text>
        </FormDialog>
      )}
    />
  );
}

/** Cancels the whole request, or with `line` just the rest of that line. */
export function CancelDialog({
  request: { id, number },
  line,
  onClose,
}: DialogProps & { request: StockRequest; line?: { materialId: string; name: string } }): ReactNode {
  const form = useForm({ initialValues: { reason: "" } });
  const body = form.values;
  const cancel = (): Promise<unknown> =>
    line
      ? write("POST /requests/{id}/lines/{materialId}/cancel", { id, materialId: line.materialId, body })
      : write("POST /requests/{id}/cancel", { id, body });
  return (
    <FormDialog
      danger
      form={form}
      title={t(`Cancel ${line?.name ?? number}?`, `¿Cancelar ${line?.name ?? number}?`)}
      submitLabel={line ? t("Cancel the rest", "Cancelar el resto") : t("Cancel the request", "Cancelar el pedido")}
      onSubmit={cancel}
      onClose={onClose}
    >
      <Text size="sm">
        {t(
          "What is reserved goes to the next in the queue, and what waits is dropped. What has shipped can still be received.",
          "Lo reservado pasa al siguiente de la cola y lo que espera se descarta. Lo ya despachado todavía se puede recibir.",
        )}
      </Text>
      <TextInput label={t("Reason", "Motivo")} {...form.getInputProps("reason")} />
    </FormDialog>
  );
}

export function RedraftDialog({
  request: { id, number },
  onClose,
}: DialogProps & { request: StockRequest }): ReactNode {
  return (
    <FormDialog
      title={t(`Make ${number} a draft again?`, `¿Volver ${number} a borrador?`)}
      submitLabel={t("Back to draft", "Volver a borrador")}
      onSubmit={() => write("POST /requests/{id}/redraft", { id })}
      onClose={onClose}
    >
      <Text size="sm">
        {t(
          "It gives up its reservations and its place in the queue, and can be edited. What has shipped stays shipped.",
          "Pierde sus reservas y su puesto en la cola, y se puede editar. Lo ya despachado no cambia.",
        )}
      </Text>
    </FormDialog>
  );
}
