import { Input, NativeSelect, SimpleGrid, Stack, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { optionsOf, useProjects, useWarehouses } from "../api/catalogue.ts";
import { ApiError, api, urlOf } from "../api/client.ts";
import { t } from "../language/language.ts";
import { useSession } from "../shell/session.ts";
import { toOptions, useParam, useParams } from "../ui/Filters.tsx";
import { Form } from "../ui/Form.tsx";
import { Page, Section, Waiting } from "../ui/Page.tsx";
import { DownloadButton } from "./Buttons.tsx";
import { FaultList, type ImportAnswer, ImportProgress, Preview } from "./ImportOutcome.tsx";

function kinds() {
  return {
    materials: {
      title: t("Import materials", "Importar materiales"),
      backTo: "/materials",
      help: t(
        "One row for each material, with code, name and unit. A known code updates its material, and a blank cell changes nothing.",
        "Una fila por material, con código, nombre y unidad. Un código existente actualiza su material y una celda vacía no cambia nada.",
      ),
    },
    stock: {
      title: t("Import stock", "Importar existencias"),
      backTo: "/stock",
      help: t(
        "Code and quantity, and unit or project if you need them.",
        "Código y cantidad, y unidad o proyecto si los necesita.",
      ),
    },
    levels: {
      title: t("Import minimums", "Importar mínimos"),
      backTo: "/levels",
      help: t(
        "Code, minimum and maximum in the base unit, and the unit to round requests up to.",
        "Código, mínimo y máximo en la unidad base, y la unidad a la que se redondean los pedidos.",
      ),
    },
    request: {
      title: t("Import a request", "Importar un pedido"),
      backTo: "/requests",
      help: t(
        "Code and quantity, and unit if you need it. The rows become a draft.",
        "Código y cantidad, y unidad si la necesita. Las filas forman un borrador.",
      ),
    },
  };
}

type Kind = keyof ReturnType<typeof kinds>;

function Upload({ kind, onStarted }: { kind: Kind; onStarted(id: string | null): void }): ReactNode {
  const ownSiteId = useSession().user.siteId;
  const warehouses = useWarehouses().all.filter(({ active }) => active);
  const projects = useProjects().all.filter(({ active }) => active);
  const sites = warehouses.filter((one) => one.kind === "site");
  const given = useParams("warehouseId", "siteId");
  const form = useForm({
    initialValues: { ...given, siteId: ownSiteId ?? given.siteId, projectId: "", entry: "add", decimal: "" },
  });
  const [chosen, setChosen] = useState<{ file: File; at: number }>();
  const { warehouseId, siteId, projectId, entry, decimal } = form.values;

  const send = (file: File | undefined, dryRun: boolean): Promise<ImportAnswer> => {
    const common = { dryRun, decimal };
    if (kind === "materials") return api("POST /imports/materials", { query: common }, { file });
    if (kind === "stock")
      return api("POST /imports/stock", { query: { ...common, warehouseId, kind: entry } }, { file });
    if (kind === "levels") return api("POST /imports/levels", { query: { ...common, siteId } }, { file });
    return api("POST /imports/request", { query: { ...common, siteId, projectId } }, { file });
  };
  const hasTarget = { materials: true, stock: warehouseId, levels: siteId, request: siteId && projectId }[kind];
  const check = useQuery({
    queryKey: ["check", chosen?.at, form.values],
    queryFn: () => send(chosen?.file, true),
    enabled: Boolean(chosen && hasTarget),
    staleTime: Infinity,
    gcTime: 0,
  });
  const faults =
    check.error instanceof ApiError && check.error.errors.length > 0
      ? check.error.errors
      : check.error
        ? [{ code: "", detail: check.error.message }]
        : [];
  const select = (name: string, label: string, data: { value: string; label: string }[]): ReactNode => (
    <NativeSelect label={label} required data={["", ...data]} {...form.getInputProps(name)} />
  );

  return (
    <>
      <Text size="sm">
        {kinds()[kind].help}{" "}
        {t(
          "CSV or Excel, up to 10,000 rows and 4 MB. Nothing is saved until you have seen the preview.",
          "CSV o Excel, hasta 10 000 filas y 4 MB. No se guarda nada hasta que vea la vista previa.",
        )}
      </Text>
      <SimpleGrid cols={{ base: 1, sm: 3 }} verticalSpacing="xs">
        {kind === "stock" && select("warehouseId", t("Warehouse", "Almacén"), optionsOf(warehouses))}
        {kind === "stock" && (
          <NativeSelect
            label={t("The quantities are", "Las cantidades son")}
            data={toOptions({ add: t("To be added", "Un ingreso"), count: t("What was counted", "Lo contado") })}
            {...form.getInputProps("entry")}
          />
        )}
        {(kind === "request" || kind === "levels") &&
          !ownSiteId &&
          select("siteId", t("Site", "Sede"), optionsOf(sites))}
        {kind === "request" && select("projectId", t("Project", "Proyecto"), optionsOf(projects))}
        <Input.Wrapper label={t("File", "Archivo")} required>
          <Input
            type="file"
            pt={2}
            accept=".csv,.tsv,.txt,.xlsx"
            onClick={({ currentTarget }) => {
              // Otherwise a corrected file with the same name would not count as a change.
              currentTarget.value = "";
              setChosen(undefined);
            }}
            onChange={({ currentTarget: { files } }) => setChosen(files?.[0] && { file: files[0], at: Date.now() })}
          />
        </Input.Wrapper>
        {(decimal || faults.some(({ code }) => code === "ambiguous_number")) &&
          select(
            "decimal",
            t("In this file, decimals follow", "En este archivo, los decimales van tras"),
            toOptions({
              comma: t("A comma: 1.234,5", "Una coma: 1.234,5"),
              point: t("A point: 1,234.5", "Un punto: 1,234.5"),
            }),
          )}
      </SimpleGrid>
      {check.isFetching && <Waiting />}
      <FaultList
        color="red"
        title={t(
          "Nothing was imported. Correct the file and choose it again.",
          "No se importó nada. Corrija el archivo y vuelva a elegirlo.",
        )}
        faults={faults}
      />
      {check.data && (
        <Form
          submitLabel={t("Import", "Importar")}
          onSubmit={async () => onStarted((await send(chosen?.file, false)).id)}
        >
          <Preview checked={check.data} isCatalogue={kind === "materials"} />
        </Form>
      )}
    </>
  );
}

export function Import(): ReactNode {
  const [asked] = useParam("kind");
  const [id, setId] = useParam("id");
  const kind = Object.hasOwn(kinds(), asked) ? (asked as Kind) : "request";
  const { title, backTo } = kinds()[kind];
  const template = urlOf("GET /import-template", { query: { kind, format: "xlsx" } });
  return (
    <Page
      title={title}
      actions={<DownloadButton url={template}>{t("Download a template", "Descargar una plantilla")}</DownloadButton>}
    >
      <Section padded>
        <Stack gap="sm">
          {id ? <ImportProgress id={id} backTo={backTo} /> : <Upload kind={kind} onStarted={setId} />}
        </Stack>
      </Section>
    </Page>
  );
}
