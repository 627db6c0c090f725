import "dayjs/locale/es";
import { DateInput, type DateInputProps } from "@mantine/dates";
import dayjs from "dayjs";
import customParseFormat from "dayjs/plugin/customParseFormat";
import type { ReactNode } from "react";
import { language, locale, t } from "../language/language.ts";

dayjs.extend(customParseFormat);

export function DateField(props: DateInputProps): ReactNode {
  const isMonthFirst = new Intl.DateTimeFormat(locale()).formatToParts()[0]?.type === "month";
  const format = isMonthFirst ? "MM/DD/YYYY" : "DD/MM/YYYY";
  const read = (text: string): string | null => {
    const date = dayjs(text.trim(), [format, isMonthFirst ? "M/D/YYYY" : "D/M/YYYY", "YYYY-MM-DD"], true);
    return date.isValid() ? date.format("YYYY-MM-DD") : null;
  };
  return (
    <DateInput
      locale={language()}
      valueFormat={format}
      dateParser={read}
      placeholder={t(format, format.replace("YYYY", "AAAA")).toLowerCase()}
      clearable
      clearButtonProps={{ "aria-label": t("Clear the date", "Borrar la fecha") }}
      ariaLabels={{ previousMonth: t("Previous month", "Mes anterior"), nextMonth: t("Next month", "Mes siguiente") }}
      {...props}
    />
  );
}
