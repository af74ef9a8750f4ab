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
import { allowsAttribute, isRunByFrameworks } from "./html/policy.ts";

function allowedBy(
  { html, divAttributes }: Settings,
  isContained: boolean,
): AllowAttribute {
  const isRaw = html === true && !isContained;
  if (divAttributes) {
    const listed = ["id", "class", ...divAttributes].map((name) =>
      name.toLowerCase()
    );
    return (name, value) =>
      listed.includes(name.toLowerCase()) &&
      (isRaw || isInertValue(name, value));
  }
  if (html === true) {
    return (name, value) =>
      isRaw || allowsAttribute("contained", "div", name, value);
  }
  return (name, value) =>
    isInertAttribute(name, value) && !isRunByFrameworks(name);
}

export interface BlockHost {
  /** Raw HTML runs no script here, so a block's attributes may not either. */
  isContained?: boolean;
  /** A host that serves several configurations says when it is this one's turn. */
  isActive?(): boolean;
}

export function addBlocks(
  md: MarkdownIt,
  settings: Settings,
  { isContained = false, isActive = () => true }: BlockHost,
): void {
  const allowAttribute = allowedBy(settings, isContained);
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
