import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useProjects } from "../api/catalogue.ts";
import { write } from "../api/queries.ts";
import type { Project } from "../api/types.ts";
import { formatMoney } from "../language/format.ts";
import { t } from "../language/language.ts";
import { DecimalInput } from "../ui/DecimalInput.tsx";
import { type DialogProps, FormDialog, Opens } from "../ui/Form.tsx";
import { Page, Section, Waiting } from "../ui/Page.tsx";
import { actionColumn, byId, Rows } from "../ui/Rows.tsx";
import { NameFields, nameColumn, namesOf } from "./parts.tsx";

function ProjectDialog({ project, onClose }: DialogProps & { project?: Project }): ReactNode {
  const form = useForm({ initialValues: { ...namesOf(project), budget: String(project?.budget ?? "") } });
  const save = (): Promise<Project> => {
    const body = { ...form.values, budget: form.values.budget || null };
    return project
      ? write("PATCH /projects/{id}", { id: project.id, body: { ...body, version: project.version } })
      : write("POST /projects", { body });
  };
  return (
    <FormDialog
      title={project?.name ?? t("New project", "Proyecto nuevo")}
      form={form}
      submitLabel={t("Save", "Guardar")}
      onSubmit={save}
      onClose={onClose}
    >
      <NameFields form={form} isNew={!project}>
        <DecimalInput
          label={t("Budget", "Presupuesto")}
          description={t("Leave it empty for no limit", "Déjelo vacío si no hay límite")}
          {...form.getInputProps("budget")}
        />
      </NameFields>
    </FormDialog>
  );
}

export function Projects(): ReactNode {
  const projects = useProjects();
  if (!projects.isLoaded) return <Waiting />;
  return (
    <Page
      title={t("Projects", "Proyectos")}
      actions={
        <Opens
          variant="filled"
          label={t("New project", "Proyecto nuevo")}
          dialog={(props) => <ProjectDialog {...props} />}
        />
      }
    >
      <Section>
        <Rows
          rows={projects.all}
          keyOf={byId}
          empty={t(
            "Every request is charged to a project. Add the first one.",
            "Cada pedido se carga a un proyecto. Añada el primero.",
          )}
          columns={[
            nameColumn(),
            {
              label: t("Budget", "Presupuesto"),
              figure: true,
              cell: ({ budget }) => budget !== null && formatMoney(budget),
            },
            {
              ...actionColumn(),
              cell: (project) => (
                <Opens
                  size="xs"
                  label={t("Edit", "Editar")}
                  dialog={(props) => <ProjectDialog {...props} project={project} />}
                />
              ),
            },
          ]}
        />
      </Section>
    </Page>
  );
}
