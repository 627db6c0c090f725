import { Anchor, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useList, write } from "../api/queries.ts";
import type { Item } from "../api/types.ts";
import { formatTime } from "../language/format.ts";
import { t } from "../language/language.ts";
import { Action } from "../ui/Form.tsx";
import { Page, Section } from "../ui/Page.tsx";
import { byId, ListRows } from "../ui/Rows.tsx";
import { Tag } from "../ui/Tag.tsx";

type Notification = Item<"GET /notifications">;

function describe({ kind, label, subjectId }: Notification): [text: string, href: string] {
  const request = `/requests/${subjectId}`;
  const descriptions: Record<Notification["kind"], [string, string]> = {
    access_requested: [t(`${label} asks for access`, `${label} solicita acceso`), "/users"],
    account_approved: [t("Your account was approved", "Su cuenta fue aprobada"), "/"],
    account_rejected: [t("Your account was not approved", "Su cuenta no fue aprobada"), "/"],
    request_submitted: [t(`${label} was submitted`, `Se envió el pedido ${label}`), request],
    request_ready: [t(`${label} is ready`, `El pedido ${label} está listo`), request],
    replenishment_drafted: [
      t(`Stock is low: check draft ${label}`, `Quedan pocas existencias: revise el borrador ${label}`),
      request,
    ],
    request_dispatched: [t(`${label} is on its way`, `${label} va en camino`), `/dispatches/${subjectId}`],
  };
  return descriptions[kind];
}

function Headline({ notification }: { notification: Notification }): ReactNode {
  const { id, readAt } = notification;
  const [text, href] = describe(notification);
  return (
    <Group gap="xs">
      <Anchor
        component={Link}
        href={href}
        inherit
        fw={readAt ? 400 : 700}
        onClick={() => readAt || write("POST /notifications/{id}/read", { id })}
      >
        {text}
      </Anchor>
      {!readAt && <Tag tone="blue">{t("New", "Nueva")}</Tag>}
    </Group>
  );
}

export function Notifications(): ReactNode {
  return (
    <Page
      title={t("Notifications", "Notificaciones")}
      actions={
        <Action variant="default" run={() => write("POST /notifications/read")}>
          {t("Mark all as read", "Marcar todas como leídas")}
        </Action>
      }
    >
      <Section>
        <ListRows
          list={useList("GET /notifications")}
          keyOf={byId}
          empty={t(
            "You will be told here when a request is submitted, ready or on its way.",
            "Aquí se le avisará cuando un pedido se envíe, esté listo o vaya en camino.",
          )}
          columns={[
            { label: t("What", "Qué"), cell: (notification) => <Headline notification={notification} /> },
            { label: t("When", "Cuándo"), unlabelled: true, figure: true, cell: ({ at }) => formatTime(at) },
          ]}
        />
      </Section>
    </Page>
  );
}
