import {
  checkShape,
  checkValue,
  FUNCTION,
  LIST,
  OBJECT,
  type Shape,
} from "../shape/checks.ts";
import type { RendererOptions } from "./types.ts";

/** Throws if the options have a wrong key or type. `more` has the keys that a host takes beside the renderer's. */
export function checkRendererOptions(
  options: RendererOptions,
  more: Shape = {},
): void {
  checkValue(options, OBJECT, "options");
  checkShape({ ...options }, { ...more, plugins: LIST });
  options.plugins?.forEach((plugin, index) =>
    checkValue(plugin, FUNCTION, `plugins[${index}]`)
  );
}
