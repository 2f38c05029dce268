import type { HandlersOf } from "../../../protocol/api.js";
import type { FILE_CHART_REQUESTS } from "../../../protocol/requests/file-charts.js";
import type { FileCharts } from "../file-charts.js";

export function fileChartHandlers(charts: FileCharts): HandlersOf<typeof FILE_CHART_REQUESTS> {
  return {
    fileStructure: ({ whole, ...frame }, page) => charts.structure(page, frame, whole),
    fileDynamics: (frame, page) => charts.dynamics(page, frame),
    measuringProgress: (_, page) => charts.progress(page),
    stopMeasuring: (_, page) => charts.stop(page),
  };
}
