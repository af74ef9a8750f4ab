import {
  EVENT_ID,
  FAILSAFE_SCHEMA,
  getScalarValue,
  load,
  parseEvents,
} from "js-yaml";
import type { StringValue } from "../libraries.ts";

export function parse(text: string, asTyped = false): unknown {
  return load(text, asTyped ? { schema: FAILSAFE_SCHEMA } : {});
}

/** All the string values in a YAML text. It builds no values, so it takes any tag, such as `!!python/name`. */
export function stringsIn(text: string): StringValue[] {
  const strings: StringValue[] = [];
  /** The documents and collections that are open. In a mapping, keys and values take turns. */
  const open: {
    isMapping: boolean;
    nodes: number;
    keys: string[];
    inner: string[];
  }[] = [];
  for (const event of parseEvents(text, {})) {
    if (event.type === EVENT_ID.POP) {
      open.pop();
      continue;
    }
    const holder = open.at(-1);
    const isKey = holder?.isMapping && holder.nodes++ % 2 === 0;
    const keys = holder?.inner ?? [];
    if (event.type === EVENT_ID.SCALAR) {
      const value = getScalarValue(text, event);
      if (isKey) holder.inner = [...holder.keys, value];
      else if (value !== "") {
        strings.push({
          keys,
          value,
          start: event.valueStart,
          end: event.valueEnd,
        });
      }
    } else if (event.type !== EVENT_ID.ALIAS) {
      const isMapping = event.type === EVENT_ID.MAPPING;
      open.push({ isMapping, nodes: 0, keys, inner: keys });
    }
  }
  return strings;
}
