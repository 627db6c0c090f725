import { CloseButton, Group, NativeSelect, Text } from "@mantine/core";
import { memo, type ReactNode, useCallback, useRef } from "react";
import { flushSync } from "react-dom";
import { useMaterials } from "../api/catalogue.ts";
import type { Material } from "../api/types.ts";
import { t } from "../language/language.ts";
import { DecimalInput } from "./DecimalInput.tsx";
import { MaterialPicker } from "./MaterialPicker.tsx";
import { MaterialName } from "./Tag.tsx";

export interface EditedLine {
  materialId: string;
  quantity: string;
  unit: string;
}

interface LinesEditorProps {
  lines: EditedLine[];
  /** Must keep its identity between renders, as must `hint`, or every row is drawn again at each key. */
  setLines(change: (lines: EditedLine[]) => EditedLine[]): void;
  hint?(material: Material, line?: EditedLine): ReactNode;
  baseUnitOnly?: boolean;
  allows?(material: Material): boolean;
  /** By the API's paths, such as `lines.2.quantity`. */
  errors: Record<string, ReactNode>;
}

interface RowProps extends Pick<LinesEditorProps, "setLines" | "hint" | "baseUnitOnly"> {
  line: EditedLine;
  material: Material | undefined;
  error: ReactNode;
  onEnter(): void;
}

const Row = memo(({ line, material, error, setLines, hint, baseUnitOnly, onEnter }: RowProps): ReactNode => {
  const { materialId } = line;
  const change = (patch: Partial<EditedLine>): void =>
    setLines((lines) => lines.map((one) => (one.materialId === materialId ? { ...one, ...patch } : one)));
  const units = [
    ...new Set([material?.unit ?? line.unit, ...(material?.units.map(({ name }) => name) ?? []), line.unit]),
  ];
  const name = material?.name ?? "";
  return (
    <div className="line" style={{ paddingInline: 0 }}>
      <div>
        <Text size="sm" fw={500}>
          <MaterialName material={material} />
        </Text>
        {material && hint?.(material, line)}
      </div>
      <Group gap="xs" wrap="nowrap" align="start">
        <DecimalInput
          flex={1}
          data-material={materialId}
          aria-label={t(`Quantity of ${name}`, `Cantidad de ${name}`)}
          value={line.quantity}
          error={error}
          onChange={(quantity) => change({ quantity })}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            onEnter();
          }}
        />
        {units.length > 1 && !baseUnitOnly ? (
          <NativeSelect
            w={104}
            aria-label={t(`Unit of ${name}`, `Unidad de ${name}`)}
            data={units}
            value={line.unit}
            onChange={(event) => change({ unit: event.currentTarget.value })}
          />
        ) : (
          <Text w={104} size="sm" pt={8} pl="sm">
            {line.unit}
          </Text>
        )}
        <CloseButton
          size="lg"
          aria-label={t(`Remove ${name}`, `Quitar ${name}`)}
          onClick={() => setLines((lines) => lines.filter((one) => one.materialId !== materialId))}
        />
      </Group>
    </div>
  );
});

/** Made for the keyboard: Enter on a match goes to its quantity, and Enter there goes back to the search. */
export function LinesEditor({
  lines,
  setLines,
  hint,
  baseUnitOnly,
  allows = ({ active }) => active,
  errors,
}: LinesEditorProps): ReactNode {
  const materials = useMaterials();
  const container = useRef<HTMLDivElement>(null);
  const search = useRef<HTMLInputElement>(null);
  const focusSearch = useCallback(() => search.current?.focus(), []);
  const add = ({ id, unit }: Material): void => {
    flushSync(() =>
      setLines((current) =>
        current.some((line) => line.materialId === id) ? current : [...current, { materialId: id, quantity: "", unit }],
      ),
    );
    container.current?.querySelector<HTMLInputElement>(`[data-material="${id}"]`)?.focus();
  };
  return (
    <div ref={container}>
      {lines.map((line, index) => (
        <Row
          key={line.materialId}
          line={line}
          material={materials.find(line.materialId)}
          error={
            errors[`lines.${index}.quantity`] ?? errors[`lines.${index}.materialId`] ?? errors[`lines.${index}.unit`]
          }
          setLines={setLines}
          hint={hint}
          baseUnitOnly={baseUnitOnly}
          onEnter={focusSearch}
        />
      ))}
      <MaterialPicker onPick={add} allows={allows} hint={hint} inputRef={search} />
    </div>
  );
}
