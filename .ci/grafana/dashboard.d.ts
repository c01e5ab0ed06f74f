import type * as schema from '@grafana/schema';
import type * as stat from '@grafana/schema/dist/esm/raw/composable/stat/panelcfg/x/StatPanelCfg_types.gen.js';
import type * as timeseries from '@grafana/schema/dist/esm/raw/composable/timeseries/panelcfg/x/TimeSeriesPanelCfg_types.gen.js';

/** A type as a file may hold it: Grafana fills in what is left out, and an enum is written as its value. */
type Saved<T> = unknown extends T
  ? T
  : T extends string
    ? `${T}`
    : T extends object
      ? { [Key in keyof T]?: Saved<T[Key]> }
      : T;

/** The package has no type for Prometheus queries, so these are the fields that the dashboards use. */
interface Target extends schema.DataQuery {
  expr: string;
  legendFormat: string;
  instant: boolean;
}

type PanelOf<Type, Options, Custom> = { type: Type } & Saved<
  Omit<schema.Panel, 'type' | 'options' | 'fieldConfig' | 'targets'> & {
    options: Options;
    targets: Target[];
    fieldConfig: Omit<schema.FieldConfigSource, 'defaults'> & {
      defaults: Omit<schema.FieldConfig, 'custom'> & { custom: Custom };
    };
  }
>;

/** A new kind of panel needs a line here. */
type Panel =
  | PanelOf<'stat', stat.Options, never>
  | PanelOf<'timeseries', timeseries.Options, timeseries.FieldConfig>;

export type Dashboard = Saved<Omit<schema.Dashboard, 'panels'>> &
  Pick<schema.Dashboard, 'schemaVersion'> & { panels: Panel[] };
