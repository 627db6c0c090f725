import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Answer } from "../api/types.ts";
import { formatDate, formatNumber } from "../language/format.ts";
import { t } from "../language/language.ts";

export function Chart({ days }: { days: Answer<"GET /overview">["days"] }): ReactNode {
  const series = [
    { field: "requested", label: t("Requested", "Solicitadas"), background: "var(--waiting)" },
    { field: "dispatched", label: t("Dispatched", "Despachadas"), background: "var(--reserved)" },
  ] as const;
  const highest = Math.max(1, ...days.flatMap((day) => [day.requested, day.dispatched]));
  const describe = (day: (typeof days)[number]): string =>
    `${formatDate(day.date)}: ${series.map(({ field, label }) => `${label} ${day[field]}`).join(", ")}`;
  const summary = days
    .filter((day) => day.requested || day.dispatched)
    .map(describe)
    .join(". ");
  return (
    <>
      <Group justify="space-between" align="end">
        <Text size="xs" c="dimmed">
          {formatNumber(highest)}
        </Text>
        <div className="legend">
          {series.map(({ field, label, background }) => (
            <span key={field}>
              <i style={{ background }} />
              {`${label} ${formatNumber(days.reduce((sum, day) => sum + day[field], 0))}`}
            </span>
          ))}
        </div>
      </Group>
      <div className="chart" role="img" aria-label={summary || t("No lines yet", "Aún no hay líneas")}>
        {days.map((day) => (
          <div key={day.date} title={describe(day)}>
            {series.map(({ field, background }) => (
              <i key={field} style={{ background, height: `${(100 * day[field]) / highest}%` }} />
            ))}
          </div>
        ))}
      </div>
      <Group justify="space-between" mt={4}>
        {[days[0], days[days.length >> 1], days.at(-1)].map(
          (day) =>
            day && (
              <Text key={day.date} size="xs" c="dimmed">
                {formatDate(day.date)}
              </Text>
            ),
        )}
      </Group>
    </>
  );
}
