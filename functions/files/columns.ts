import type { Language } from "../../domain/accounts/user.ts";
import { fold } from "../../domain/text.ts";

/** A column's English and Spanish headings, then others that people use, the likeliest first. */
const HEADINGS = {
  code: [
    "Code",
    "Código",
    "sku",
    "material code",
    "item code",
    "product code",
    "código material",
    "código de material",
    "cod",
    "clave",
    "ref",
    "reference",
    "referencia",
    "part number",
  ],
  name: [
    "Name",
    "Nombre",
    "description",
    "descripción",
    "material",
    "product",
    "producto",
    "artículo",
    "item name",
    "material name",
  ],
  unit: [
    "Unit",
    "Unidad",
    "base unit",
    "unidad base",
    "unit of measure",
    "unidad de medida",
    "uom",
    "um",
    "udm",
    "und",
    "unid",
    "order unit",
    "unidad de pedido",
  ],
  precision: ["Precision", "Decimales", "decimals", "decimal places"],
  units: ["Other units", "Otras unidades"],
  kind: ["Kind", "Tipo", "type"],
  category: ["Category", "Categoría", "family", "familia", "rubro", "group", "grupo"],
  weightKg: ["Weight (kg)", "Peso (kg)", "weight", "peso"],
  unitCost: [
    "Unit cost",
    "Costo unitario",
    "coste unitario",
    "cost",
    "costo",
    "coste",
    "unit price",
    "precio unitario",
    "price",
    "precio",
  ],
  supplier: ["Supplier", "Proveedor", "vendor"],
  minimum: ["Minimum", "Mínimo", "min", "stock mínimo"],
  maximum: ["Maximum", "Máximo", "max", "stock máximo"],
  active: ["Active", "Activo"],
  quantity: [
    "Quantity",
    "Cantidad",
    "qty",
    "cant",
    "count",
    "counted",
    "conteo",
    "on hand",
    "existencias",
    "existencia",
    "stock",
  ],
  project: ["Project", "Proyecto", "project code", "código de proyecto"],
  warehouse: ["Warehouse", "Almacén", "bodega"],
  reserved: ["Reserved", "Reservado"],
  available: ["Available", "Disponible"],
} as const;

export type Field = keyof typeof HEADINGS;

export function headingOf(field: Field, language: Language): string {
  return HEADINGS[field][language === "es" ? 1 : 0];
}

function simplify(heading: string): string {
  return fold(heading).replace(/[^a-z0-9]/g, "");
}

const KNOWN = new Map(
  Object.entries(HEADINGS).flatMap(([field, headings]) =>
    headings.map((heading, index) => [simplify(heading), { field: field as Field, rank: Math.max(index, 1) }] as const),
  ),
);

/** Where two headings mean one field, the lower rank wins. */
export function fieldNamed(heading: string): { field: Field; rank: number } | undefined {
  return KNOWN.get(simplify(heading));
}

/** What each value of a choice is called: in English, in Spanish, and otherwise. */
export const CHOICES = {
  active: [
    [true, "yes", "sí", "true", "verdadero", "1", "x", "y", "s"],
    [false, "no", "no", "false", "falso", "0", "n"],
  ],
  kind: [
    ["goods", "goods", "bien", "bienes", "good", "product", "producto", "material"],
    ["service", "service", "servicio"],
  ],
} as const;
