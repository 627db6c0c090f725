import type { ReactNode } from "react";
import { t } from "../language/language.ts";
import { DateField } from "./DateField.tsx";
import { useParam } from "./Filters.tsx";

export function PeriodFilter(): ReactNode {
  const [from, setFrom] = useParam("from");
  const [to, setTo] = useParam("to");
  return (
    <>
      <DateField label={t("From", "Desde")} value={from || null} onChange={setFrom} />
      <DateField label={t("To", "Hasta")} value={to || null} onChange={setTo} />
    </>
  );
}
