import type { Link } from "../workspace/page_facts.ts";
import type { Scope } from "../workspace/scope.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** A page, under the configuration by which it is judged. */
export interface PageInScope {
  workspace: Workspace;
  scope: Scope;
  page: string;
}

/** A link, and the page that it stands in. */
export interface LinkInPage extends PageInScope {
  link: Link;
}
