import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useAll } from "../api/queries.ts";
import { formatNumber } from "../language/format.ts";
import { t } from "../language/language.ts";
import { To } from "../ui/Tag.tsx";

export function RequestLinks({ requests }: { requests: { requestId: string; quantity: number }[] }): ReactNode {
  const open = useAll(
    "GET /requests",
    { query: { state: "open", lines: false, limit: 200 } },
    requests.length > 0,
  ).data;
  if (requests.length === 0) return null;
  return (
    <Group style={{ gap: "2px 12px" }}>
      {requests.map(({ requestId, quantity }) => (
        <span key={requestId}>
          <To href={`/requests/${requestId}`}>
            {open?.find(({ id }) => id === requestId)?.number ?? t("Request", "Pedido")}
          </To>
          {` (${formatNumber(quantity)})`}
        </span>
      ))}
    </Group>
  );
}
