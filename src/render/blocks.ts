/** The configuration's containers and divs. */

import type { MarkdownIt } from "markdown-it";
import type { Settings } from "../config/settings.ts";
import { addContainer } from "../plugins/blocks/container.ts";
import { afterName } from "../plugins/blocks/container_head.ts";
import { div } from "../plugins/blocks/div.ts";
import {
  type AllowAttribute,
  isAttributeList,
  isInertAttribute,
  isInertValue,
  unwrap,
} from "../plugins/blocks/div_attributes.ts";

// Alpine, htmx, Vue, Angular and Fresh act on these.
const RUN_BY_FRAMEWORKS = /^(?:(?:data-)?(?:x|hx|v|ng|f)-|autofocus$)/i;

function allowedBy({ html, divAttributes }: Settings): AllowAttribute {
  if (divAttributes) {
    const listed = ["id", "class", ...divAttributes].map((name) =>
      name.toLowerCase()
    );
    return (name, value) =>
      listed.includes(name.toLowerCase()) &&
      (html || isInertValue(name, value));
  }
  return (name, value) =>
    html || (isInertAttribute(name, value) && !RUN_BY_FRAMEWORKS.test(name));
}

/** A host that serves several configurations says with `isActive` when it is this one's turn. */
export function addBlocks(
  md: MarkdownIt,
  settings: Settings,
  isActive: () => boolean = () => true,
): void {
  const allowAttribute = allowedBy(settings);
  for (const [name, { yieldsToDiv, ...options }] of settings.containers) {
    const validate = (params: string): boolean => {
      const rest = afterName(params, name, true);
      if (rest === undefined || !isActive()) return false;
      return !(yieldsToDiv && /^\s/.test(rest) &&
        isAttributeList(unwrap(rest.trim())));
    };
    addContainer(md, name, { ...options, validate }, allowAttribute);
  }
  if (settings.divs) div(md, { allowAttribute, validate: isActive });
}
