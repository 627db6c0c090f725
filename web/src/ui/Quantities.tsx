import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useMaterials } from "../api/catalogue.ts";
import { formatNumber } from "../language/format.ts";
import { DecimalInput, isZeroOrBlank } from "./DecimalInput.tsx";
import type { FormProps } from "./Form.tsx";
import { type Column, Rows } from "./Rows.tsx";
import { MaterialName } from "./Tag.tsx";

export interface Offer {
  materialId: string;
  /** The most that can be chosen. */
  most: number;
}

export interface Quantities<T> {
  /** The rows with a quantity above zero, as the call's lines. */
  chosen: (T & { quantity: string })[];
  isAll: boolean;
  formProps: Pick<FormProps, "form" | "fieldOf">;
  table(labels: { material: string; most: string; chosen: string }, extra?: Column<T>): ReactNode;
}

/** A quantity to choose for each of a fixed set of rows: to dispatch, to receive, to return. */
export function useQuantities<T extends Offer>(offers: T[], filledIn: boolean): Quantities<T> {
  const materials = useMaterials();
  const form = useForm({
    initialValues: { rows: offers.map((offer) => ({ ...offer, quantity: filledIn ? String(offer.most) : "" })) },
  });
  const { rows } = form.values;
  const chosen = rows.filter(({ quantity }) => !isZeroOrBlank(quantity));
  const indexOf = (row: unknown): number => rows.indexOf(row as (typeof rows)[number]);
  return {
    chosen,
    isAll: rows.every(({ quantity, most }) => Number(quantity) === most),
    formProps: {
      form,
      fieldOf: (path) =>
        path.replace(/^lines\.(\d+)\..*/, (_, line) => `rows.${indexOf(chosen[Number(line)])}.quantity`),
    },
    table: (labels, extra) => (
      <Rows<T>
        whole
        rows={rows}
        keyOf={(row) => String(indexOf(row))}
        columns={[
          { label: labels.material, cell: ({ materialId }) => <MaterialName material={materials.find(materialId)} /> },
          extra ?? false,
          { label: labels.most, figure: true, cell: ({ most }) => formatNumber(most) },
          {
            label: labels.chosen,
            figure: true,
            cell: (row) => (
              <DecimalInput
                w={150}
                ml="auto"
                unit={materials.find(row.materialId)?.unit}
                aria-label={`${labels.chosen}: ${materials.nameOf(row.materialId)}`}
                {...form.getInputProps(`rows.${indexOf(row)}.quantity`)}
              />
            ),
          },
        ]}
      />
    ),
  };
}

export function asLines(
  chosen: { materialId: string; quantity: string }[],
): { materialId: string; quantity: string }[] {
  return chosen.map(({ materialId, quantity }) => ({ materialId, quantity }));
}
